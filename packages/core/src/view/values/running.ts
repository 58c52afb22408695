import { Spot } from '../rows/spot.js'

/** One key's value, kept up as writes come and go, each in log time. */
export interface Running<Stored> {
  add(write: Spot): void
  remove(write: Spot): void
  /** `undefined` where only a fold of all the writes gives the right value. */
  result(start: Stored): Stored | undefined
}

/** Takes a key's writes, in the source's order. If anything throws, they are folded instead. */
export type StartRunning<Stored> = (writes: readonly Spot[]) => Running<Stored>
