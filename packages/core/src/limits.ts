import { refuse } from './errors.js'

export const MAX_PATH_LENGTH = 128
export const MAX_KEY_LENGTH = 10_000
export const MAX_ITEMS = 10_000_000

export function checkItemCount(count: number): void {
  if (count > MAX_ITEMS) {
    refuse(
      'LIMIT',
      `one call handles at most ${MAX_ITEMS} items. Split the work, or check for an endless iterator.`,
    )
  }
}

export function checkPathLength(length: number): void {
  if (length > MAX_PATH_LENGTH) {
    refuse(
      'LIMIT',
      `a path holds at most ${MAX_PATH_LENGTH} keys, got ${length}. Shorten it, or check for a cycle.`,
    )
  }
}
