import { mismatch } from '../../errors.js'
import { isArray, type Fields } from '../../objects.js'

/** One action of a slice. Both halves check, since an action need not come from its creator. */
export interface Verb<Data = unknown> {
  /** The payload for the creator's arguments. */
  prepare(args: readonly unknown[]): object
  reduce(data: Data, payload: Fields): Data
}

export type Verbs<Data = unknown> = Readonly<Record<string, Verb<Data>>>

/** A field of a payload that must be an array. */
export function arrayField(payload: Fields, name: string, length?: number): readonly unknown[] {
  const field = payload[name]
  if (isArray(field) && (length ?? field.length) === field.length) return field
  const rule = `payload.${name} must be an array${length === undefined ? '' : ` of length ${length}`}`
  mismatch('INVALID_VALUE', rule, field, 'Make the action with its creator.')
}
