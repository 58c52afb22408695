import { checkItems } from '../../input/items.js'
import { checkAddress } from '../../keys.js'
import type { Schema } from '../../read/schema.js'
import { Spot } from './spot.js'

type Ask = (row: unknown, id?: unknown) => unknown

/** A view's `by` and `where`, checked. */
export interface Questions {
  readonly key?: Ask | undefined
  readonly keys?: Ask | undefined
  readonly value: Ask
  readonly where?: Ask | undefined
}

const ask = (question: Ask, row: unknown, id: unknown): unknown =>
  id === undefined ? question(row) : question(row, id)

/** Turns the row at a spot into its writes. If it throws, the spot has none. */
export function fileRow(
  spot: Spot,
  id: unknown,
  { key, keys, value, where }: Questions,
  { kind, depth }: Schema,
): void {
  const { row } = spot
  spot.address = spot.below = spot.input = spot.cell = undefined
  if (where && !ask(where, row, id)) return
  if (key) {
    const address = checkAddress(ask(key, row, id), depth)
    spot.input = kind.checkInput(ask(value, row, id))
    spot.address = address
    return
  }
  const addresses = checkItems(ask(keys!, row, id), 'the result of by.keys', (each) =>
    checkAddress(each, depth),
  )
  const input = addresses.length > 0 && kind.checkInput(ask(value, row, id))
  spot.below = addresses.map((address, index) =>
    Object.assign(new Spot(spot, index), { row, address, input }),
  )
}
