// It knows where words end even in scripts without spaces, such as Chinese and Thai.
const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' })

const BREAK = /[\s。、！？]/
const SHORTEST = 500
// Text with no break is cut here, which also keeps each word within the limit for a key.
const LONGEST = 3000

export interface Passage {
  readonly words: readonly { readonly word: string; readonly position: number }[]
  readonly end: number
}

/** A text's words in lower case, a few paragraphs at a time. */
export function* passagesOf(text: string): Generator<Passage> {
  for (let start = 0; start < text.length;) {
    const toBreak = text.slice(start + SHORTEST, start + LONGEST).search(BREAK)
    const end = Math.min(start + (toBreak < 0 ? LONGEST : SHORTEST + toBreak), text.length)
    const words = [...segmenter.segment(text.slice(start, end))]
      .filter(({ isWordLike }) => isWordLike)
      .map(({ segment, index }) => ({
        word: segment.toLowerCase().normalize(),
        position: start + index,
      }))
    yield { words, end }
    start = end
  }
}

/** The word that starts at `position`, as the text spells it. */
export function wordAt(text: string, position: number): string {
  return segmenter.segment(text.slice(position, position + 80)).containing(0)?.segment ?? ''
}
