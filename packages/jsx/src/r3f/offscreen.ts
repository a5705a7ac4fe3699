import type { Style } from '../options.js';
import { literal } from '../print/literals.js';
import { FIBER, OFFSCREEN } from './packages.js';

/** The files around the component `stem` + `extension` that draw it in a worker: scene, worker and canvas. */
export function offscreenSources(stem: string, extension: string, { types, exportdefault }: Style): string[] {
  const typed = (code: string): string => (types ? code : '');
  const scene = `import { Suspense } from 'react'
import ${exportdefault ? 'Model' : '{ Model }'} from ${literal(`./${stem}`)}

/** All that the canvas shows, in the worker or on the main thread. Providers of React context belong in here. */
export default function Scene() {
  return (
    <Suspense>
      <ambientLight intensity={1} />
      <directionalLight position={[3, 5, 4]} intensity={2} />
      <Model />
    </Suspense>
  )
}
`;
  const worker = `import { render } from '${OFFSCREEN}'
import Scene from ${literal(`./${stem}.scene`)}

// A worker without WebGL fails in a promise. This message makes the canvas fall back to the main thread.
self.addEventListener('unhandledrejection', () => self.postMessage({ type: 'error' }))

render(<Scene />)
`;
  const canvas = `${typed(`import type { CanvasProps } from '${FIBER}'\n`)}import { Canvas } from '${OFFSCREEN}'
import { lazy, useEffect, useState } from 'react'

const Scene = lazy(() => import(${literal(`./${stem}.scene`)}))

/** Draws in a worker, or else on the main thread. Its props are sent to the worker, so they must be plain data. */
${exportdefault ? 'export default' : 'export'} function ModelCanvas(props${typed(": Omit<CanvasProps, 'children' | 'fallback' | 'eventSource' | 'ref'>")}) {
  const [worker, setWorker] = useState${typed('<Worker>')}()
  useEffect(() => {
    const started = new Worker(new URL(${literal(`./${encodeURIComponent(stem)}.worker${extension}`)}, import.meta.url), { type: 'module' })
    started.onerror = () => started.dispatchEvent(new MessageEvent('message', { data: { type: 'error' } }))
    setWorker(started)
    return () => started.terminate()
  }, [])
  // The canvas waits for its worker. It can hand itself over only once, and StrictMode repeats what runs on mounting.
  return <Canvas {...props} worker={worker${typed(' as Worker')}} fallback={<Scene />} />
}
`;
  return [scene, worker, canvas];
}
