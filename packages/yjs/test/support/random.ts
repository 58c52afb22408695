import { runs } from '../../../../test/search.js'

export { SEED } from '../../../../test/search.js'

/** A long search plays fifteen rooms, which is every setting at every depth. */
export const runsOr = (quick) => runs({ quick, long: 15 })

/** A seeded source of choices, by a 32-bit xorshift. */
export function createRandom(seed: string) {
  let state =
    [...seed].reduce((hash, char) => Math.imul(hash ^ char.charCodeAt(0), 16777619), 1) || 1
  function fraction() {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) / 2 ** 32
  }
  const int = (min, max) => min + Math.floor(fraction() * (max - min + 1))
  return {
    fraction,
    int,
    chance: (share) => fraction() < share,
    pick: (choices) => choices[int(0, choices.length - 1)],
    some: (min, max, make): any[] => Array.from({ length: int(min, max) }, () => make()),
    shuffled: (items) =>
      items
        .map((item) => [fraction(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  }
}

export type Random = ReturnType<typeof createRandom>
