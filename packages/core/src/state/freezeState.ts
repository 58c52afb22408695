// Keeps RTK's development checks cheap. Its immutability check skips whatever is frozen. Its
// serialisability check remembers frozen nodes, but walks everything under each new one. So all
// is frozen except the few nodes at the top of a large state, which every write makes anew.

import { isArray, isObject } from '../objects.js'

/** A node may be frozen if it holds no more than this share of the state, or this many parts. */
const FROZEN_SHARE = 0.0625
const ALWAYS_FROZEN_WEIGHT = 256
/** A wider node is a readable form of unusual size. Left open, it would be walked on every action. */
const MAX_OPEN_WIDTH = 64

const weights = new WeakMap<object, number>()

export function freezeState(state: object): void {
  if (Object.isFrozen(state)) return
  freezeUpTo(state, Math.max(ALWAYS_FROZEN_WEIGHT, weigh(state) * FROZEN_SHARE))
}

function freezeUpTo(node: unknown, maxWeight: number): void {
  if (!isObject(node) || Object.isFrozen(node)) return
  const parts = partsOf(node)
  const staysOpen = parts.length <= MAX_OPEN_WIDTH && weigh(node) > maxWeight
  if (!staysOpen) Object.freeze(node)
  for (const part of parts) freezeUpTo(part, staysOpen ? maxWeight : Infinity)
}

/** `Object.values` is slow on an array. */
function partsOf(node: object): readonly unknown[] {
  return isArray(node) ? node : Object.values(node)
}

function weigh(node: unknown): number {
  if (!isObject(node)) return 1
  let weight = weights.get(node)
  if (weight === undefined) {
    weight = partsOf(node).reduce((sum: number, part) => sum + weigh(part), 1)
    // Remembering every small item would cost more than weighing it again.
    if (weight > 16) weights.set(node, weight)
  }
  return weight
}
