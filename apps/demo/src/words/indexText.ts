import { passagesOf } from './segment'
import { positions, store } from './store'

const SLICE_MS = 10

/**
 * Replaces the index with that of `text`, a few milliseconds at a time, so that a novel does not
 * freeze the page. Returns a function that stops the work.
 */
export function indexText(text: string, onProgress: (characters: number) => void): () => void {
  const { clear, appendMany } = positions.actions
  const passages = passagesOf(text)
  let timer: ReturnType<typeof setTimeout> | undefined

  function work(): void {
    const deadline = performance.now() + SLICE_MS
    for (let next = passages.next(); !next.done; next = passages.next()) {
      const { words, end } = next.value
      store.dispatch(appendMany(words, { key: (w) => w.word, value: (w) => w.position }))
      if (performance.now() > deadline) {
        timer = setTimeout(work)
        return onProgress(end)
      }
    }
    onProgress(text.length)
  }

  store.dispatch(clear())
  work()
  return () => clearTimeout(timer)
}
