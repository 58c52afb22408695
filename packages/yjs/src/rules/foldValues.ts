// The value of an accumulator's key: its set or its default, merged with each writer's partial
// results in a fixed order.

import { byRank } from './fields.js'
import { survivorsOf, type KeyState } from './keyStates.js'
import { basisOf, type KeyRecord } from './marks.js'
import type { Address } from './replica.js'
import type { IsClose } from './rounding.js'

export interface ValueRules {
  /** Whether the slice has a default of its own, which no partial result includes. */
  readonly hasDefault: boolean
  defaultOf(address: Address): unknown
  checkValue(value: unknown): unknown
  merge(a: unknown, b: unknown): unknown
  /** For a kind whose `merge` copies all that it holds, and never throws. */
  readonly mergeMany?: ((values: readonly unknown[]) => unknown) | undefined
  readonly isClose: IsClose
}

export type Part = Pick<KeyRecord, 'writer' | 'first' | 'rank' | 'value' | 'over'>

type OnError = (error: unknown) => void

export interface FoldValues {
  valueOf(state: KeyState, onError: OnError): unknown
  /** What the key would hold with another part, without one record, or both. It may throw. */
  trial(state: KeyState, left?: Part, added?: Part): { merged: unknown; operands: unknown[] }
}

/** The live parts that have a value, in the order in which they merge. */
export function partsOf(state: KeyState): KeyRecord[] {
  return survivorsOf(state)
    .live.filter(({ type, value }) => type === 'part' && value !== undefined)
    .sort((a, b) => byRank(a, b) || a.first - b.first)
}

export function rethrow(error: unknown): never {
  throw error
}

export function createFoldValues(rules: ValueRules): FoldValues {
  /** The key's base, if it has one, and then the parts' values. */
  function operandsOf(state: KeyState, parts: readonly Part[], left?: Part): unknown[] {
    const { sets, usesDefault } = survivorsOf(state)
    const [set] = sets
    let base = set === left ? undefined : set?.value
    const startsFromDefault = parts.length === 0 || (!set && usesDefault && rules.hasDefault)
    if (base === undefined && startsFromDefault) base = rules.defaultOf(state.address)
    const values = parts.map(({ value }) => value)
    return base === undefined ? values : [base, ...values]
  }

  /** A part that cannot be merged, as when a product would be infinite, is left out. */
  function mergeAll(operands: readonly unknown[], onError: OnError): unknown {
    if (rules.mergeMany && operands.length > 1) return rules.checkValue(rules.mergeMany(operands))
    let merged: unknown
    for (const value of operands) {
      try {
        merged = merged === undefined ? value : rules.merge(merged, value)
      } catch (error) {
        onError(error)
      }
    }
    return merged === undefined ? merged : rules.checkValue(merged)
  }

  return {
    valueOf(state, onError) {
      const parts = partsOf(state)
      const operands = operandsOf(state, parts)
      const merged = mergeAll(operands, onError)
      const candidates = state.records.filter(({ type }) => type === 'exact')
      if (candidates.length === 0) return merged
      const basis = basisOf(survivorsOf(state), parts)
      const exact = candidates.filter(
        (each) => each.basis === basis && rules.isClose(each.value, merged, operands),
      )
      return (exact.sort(byRank).pop() ?? { value: merged }).value
    },
    trial(state, left, added) {
      const parts: Part[] = partsOf(state).filter((each) => each !== left)
      const operands = operandsOf(state, added ? [...parts, added].sort(byRank) : parts, left)
      return { merged: mergeAll(operands, rethrow), operands }
    },
  }
}
