import type { Ranking } from 'redux-tally'
import { fold } from './segment'

/** The words that contain `query`, in their order, but with the very word first. */
export function search(ranking: Ranking<string>, query: string): Ranking<string> {
  const wanted = fold(query.trim())
  return [
    ...ranking.filter(([word]) => word === wanted),
    ...ranking.filter(([word]) => word !== wanted && word.includes(wanted)),
  ]
}
