export const BIN_MINUTES = 10
export const FIRST_BIN = -60
export const LAST_BIN = 120

export const BINS: readonly number[] = Array.from(
  { length: (LAST_BIN - FIRST_BIN) / BIN_MINUTES + 1 },
  (_, index) => FIRST_BIN + index * BIN_MINUTES,
)

/** The start of a delay's bin. The bins at the ends take all that lies beyond them. */
export function delayBin(minutes: number): number {
  const start = Math.floor(minutes / BIN_MINUTES) * BIN_MINUTES
  return Math.min(Math.max(start, FIRST_BIN), LAST_BIN)
}
