import fc from 'fast-check'

/** Splices of a few items or of many, as `[place, count, added]`. */
export const splices = fc.array(
  fc.tuple(fc.nat(), fc.oneof(fc.nat(2), fc.nat(900)), fc.oneof(fc.nat(2), fc.nat(1500))),
  { maxLength: 25, size: 'max' },
)

/** A random splice's start and count, within a list of this size. */
export function within(size, place, count) {
  const start = place % (size + 1)
  return [start, Math.min(count, size - start)] as const
}

/** Valid when saved, though no write makes it: it has empty pages, and pages of unlike heights. */
export const RAGGED = {
  size: 7,
  pages: [
    [],
    [0, 1],
    [],
    { size: 4, pages: [[], [2], { size: 3, pages: [[3, 4, 5], []] }] },
    [6],
    [],
  ],
}
