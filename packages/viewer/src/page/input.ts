import { describePart, LOOKS } from './controls.js';
import type { Player } from './player.js';
import type { Stage } from './stage.js';
import type { Change, State } from './state.js';

/** A pointer that moved farther was dragging. */
const CLICK_PIXELS = 4;

export function bindInput(canvas: HTMLElement, stage: Stage, player: Player, state: State, change: Change): void {
  let pressed: PointerEvent | undefined;
  canvas.addEventListener('pointerdown', (event) => {
    pressed = event;
  });
  canvas.onclick = (event) => {
    if (!pressed || Math.hypot(event.x - pressed.x, event.y - pressed.y) > CLICK_PIXELS) return;
    const hit = stage.pick(event);
    change({ picked: hit && describePart(hit.part) });
  };
  canvas.ondblclick = (event) => {
    const hit = stage.pick(event);
    if (hit) stage.aimAt(hit.point);
    else stage.frame();
  };
  const keys = new Map<string, () => void>([
    ['f', () => stage.frame()],
    ['w', () => change({ wireframe: !state.wireframe })],
    ['b', () => change({ lightBackdrop: !state.lightBackdrop })],
    [' ', () => player.toggle()],
    ['escape', () => change({ highlight: undefined, picked: undefined })],
    ...LOOKS.map(([look], index) => [`${index + 1}`, () => change({ look, highlight: undefined })] as const),
  ]);
  window.onkeydown = ({ key, target, ctrlKey, metaKey, altKey }) => {
    const isTaken = target instanceof HTMLSelectElement || (key === ' ' && target instanceof HTMLButtonElement);
    if (!isTaken && !ctrlKey && !metaKey && !altKey) keys.get(key.toLowerCase())?.();
  };
}
