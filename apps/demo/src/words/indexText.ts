import { wordsOf, type Word } from './segment'
import { positions, store } from './store'

const SLICE_MS = 10
const WORDS_PER_ACTION = 200

/**
 * Replaces the index with that of `text`, a few milliseconds at a time, so that a novel does not
 * freeze the page. Returns a function that stops the work.
 */
export function indexText(text: string, onProgress: (characters: number) => void): () => void {
  const { clear, appendMany } = positions.actions
  const words = wordsOf(text)
  let timer: ReturnType<typeof setTimeout> | undefined

  function work(): void {
    const deadline = performance.now() + SLICE_MS
    for (let batch = nextBatch(words); batch.length > 0; batch = nextBatch(words)) {
      store.dispatch(appendMany(batch, { key: (word) => word.key, value: (word) => word.span }))
      if (performance.now() > deadline) {
        timer = setTimeout(work)
        return onProgress(batch.at(-1)!.span.end)
      }
    }
    onProgress(text.length)
  }

  store.dispatch(clear())
  work()
  return () => clearTimeout(timer)
}

function nextBatch(words: Iterator<Word>): Word[] {
  const batch: Word[] = []
  while (batch.length < WORDS_PER_ACTION) {
    const next = words.next()
    if (next.done) break
    batch.push(next.value)
  }
  return batch
}
