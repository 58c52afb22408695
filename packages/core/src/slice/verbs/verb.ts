import { mismatch } from '../../errors.js'
import { isArray, type Fields } from '../../objects.js'

/**
 * What a verb means where the states before and after cannot tell, which sync must know to merge it.
 * Most verbs have none: they add to what a key holds or take from it, starting from its default.
 */
export type Intent =
  /** Likewise, but a missing key starts from nothing. */
  | 'merge'
  /** Overwrites the keys of `key` or `entries`, even with what they hold, and any that it changes. */
  | 'set'
  /** Overwrites only the keys that it changes. */
  | 'recompute'
  /** Makes `key` exist. */
  | 'ensure'
  /** Removes what is under `prefix` or `prefixes`, or else everything. */
  | 'remove'
  /** Adds at the front, even of an empty group. */
  | 'prepend'
  /** An item that it puts in is the one with that id which it took out. */
  | 'upsert'
  /** The item that it puts in is the one with `id`, changed. */
  | 'update'
  /** The item that it puts in is the one with `id`, from the group `from`. */
  | 'move'

/** The fields of a payload, with values that may be anything. */
type Unchecked<Payload> = { readonly [Field in keyof Payload]: unknown }

/** One action of a slice. Both halves check, since an action need not come from its creator. */
export interface Verb<Data = unknown, Payload = Fields> {
  readonly intent?: Intent
  /** Whether its result owes nothing to the data, so that it works on a damaged state too. */
  readonly replaces?: boolean
  /** The payload for the creator's arguments. */
  prepare(args: readonly unknown[]): Unchecked<Payload>
  reduce(data: Data, payload: Partial<Unchecked<Payload>>): Data
}

export type Verbs<Data = unknown> = Readonly<Record<string, Verb<Data>>>

export type PayloadOf<Creator> = Creator extends {
  readonly match: (action: unknown) => action is { payload: infer Payload }
}
  ? Pick<Payload, keyof Payload>
  : never

/** The verbs behind public actions. A name or a payload's field that differs does not compile. */
export type VerbsFor<Actions, Data> = {
  readonly [Name in keyof Actions]: Verb<Data, PayloadOf<Actions[Name]>>
}

/** A field of a payload that must be an array. */
export function arrayField<Payload extends Fields>(
  payload: Payload,
  name: keyof Payload & string,
  length?: number,
): readonly unknown[] {
  const field: unknown = payload[name]
  if (isArray(field) && (length ?? field.length) === field.length) return field
  const rule = `payload.${name} must be an array${length === undefined ? '' : ` of length ${length}`}`
  mismatch('INVALID_VALUE', rule, field, 'Make the action with its creator.')
}
