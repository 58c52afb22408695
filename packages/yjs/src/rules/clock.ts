// The time, as a hint of which write was later. Nothing else may depend on its being right.

/** The year 2223. A rank or a sequence number above this was not reached by honest writes. */
export const LATEST = 8e15

let lastReading = 0
let ticks = 0

/** In microseconds. Readings within one millisecond still rise. */
export function now(): number {
  const reading = Date.now()
  ticks = reading === lastReading ? ticks + 1 : 0
  lastReading = reading
  return Math.min(Math.max(Math.floor(reading * 1000 + ticks), 1), LATEST)
}

/** A rank that beats one that was seen. A forged one is passed over: its record is erased instead. */
export function rankAfter(seen: number): number {
  return seen < LATEST ? seen + 1 : 1
}
