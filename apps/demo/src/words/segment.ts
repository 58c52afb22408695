// It knows where words end even in scripts without spaces, such as Chinese and Thai.
const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' })

const LONGEST_KEY = 10_000

/** Where a word is in a text. */
export interface Span {
  readonly start: number
  readonly end: number
}

export interface Word {
  readonly key: string
  readonly span: Span
}

/** A text's words, each found only when it is asked for. */
export function* wordsOf(text: string): Generator<Word> {
  const longWords = new Map<string, string>()

  // A word that is too long for a key goes by its first letter and a number.
  function shorten(word: string): string {
    const [first] = word
    if (!longWords.has(word)) longWords.set(word, `${first}… (long word ${longWords.size + 1})`)
    return longWords.get(word)!
  }

  for (const { segment, index } of segmenter.segment(text)) {
    // Not `isWordLike`, which in Firefox misses the last word of a Japanese or Thai phrase.
    if (!/[\p{L}\p{N}]/u.test(segment)) continue
    const word = fold(segment)
    const key = word.length > LONGEST_KEY ? shorten(word) : word
    yield { key, span: { start: index, end: index + segment.length } }
  }
}

/** One spelling for all the ways to type a word: “Don’t” and “don't”, or “ﬁg” and “fig”. */
export function fold(word: string): string {
  return word
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '') // Such as a soft hyphen.
    .normalize('NFKC')
    .replaceAll('İ', 'i') // Its lower case would have two dots.
    .toLowerCase()
    .replace(/[‘’ʼ׳]/g, "'")
    .replaceAll('״', '"')
}
