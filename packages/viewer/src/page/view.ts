import { App } from './app.js';
import { byId, element, fill } from './dom.js';
import { createStudio } from './studio.js';

try {
  const app = new App(createStudio(byId('canvas') as HTMLCanvasElement));
  const events = new EventSource('/events');
  events.onmessage = ({ data }) => app.receive(JSON.parse(data));
  events.onerror = () => app.disconnect();
} catch (error) {
  const message = `The viewer did not start (${error}). It needs WebGL 2: turn on the browser's hardware acceleration.`;
  fill(byId('messages'), element('p', { className: 'card problem' }, message));
  document.body.dataset.state = 'failed';
}
