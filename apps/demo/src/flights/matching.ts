import type { Airport } from './data'

/** Without case, accents or punctuation, so "O’Hare" is "ohare". */
export function wordsOf(text: string): string[] {
  const bare = text.normalize('NFD').replace(/[\p{M}'’]/gu, '')
  return bare.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []
}

/** The data spells each of these both ways. */
const SPELLINGS = [
  ['st', 'saint'],
  ['ft', 'fort'],
]

/** Whether the airport has every typed word. The last may be unfinished. */
export function matches({ iata, name, city, state }: Airport, typed: readonly string[]): boolean {
  const words = wordsOf(`${iata} ${name} ${city} ${state}`).flatMap(
    (word) => SPELLINGS.find((spellings) => spellings.includes(word)) ?? word,
  )
  return (
    typed.slice(0, -1).every((word) => words.includes(word)) &&
    words.some((word) => word.startsWith(typed.at(-1) ?? ''))
  )
}
