// How long the random tests search. Those in a folder called `properties` run twice: briefly among
// the quick tests, and at length among the slow ones. The seed is the same every time.
//
// For a longer or a different search: RUNS=200 SEED=7 npx vitest run --project slow:search

export const SEED = Number(process.env.SEED ?? 2026)

const IS_LONG_SEARCH = process.env.SEARCH === 'long'

/** How many cases to try: `{ seed: SEED, numRuns: runs({ quick: 3, long: 50 }) }`. */
export function runs({ quick, long }: { quick: number; long: number }): number {
  return Number(process.env.RUNS ?? (IS_LONG_SEARCH ? long : quick))
}

/**
 * Every case in a long search, and every `nth` in a quick one. Choose an `nth` that shares no factor
 * with the sides of the table of cases, or the quick tests will see only some of its columns.
 */
export function thinned<Case>(cases: readonly Case[], nth: number): Case[] {
  return cases.filter((_, at) => IS_LONG_SEARCH || at % nth === 0)
}
