import { lapFinished, speeds, store, type Lap } from './store'

/** Starts a race over `size` keys. Returns a function that stops it. */
export function startRace(size: number, onError: (message: string) => void): () => void {
  store.dispatch(speeds.actions.clear())
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  worker.onmessage = ({ data }: MessageEvent<Lap>) => store.dispatch(lapFinished(data))
  worker.onerror = (event) => onError(event.message || 'Its worker did not load.')
  worker.postMessage(size)
  return () => worker.terminate()
}
