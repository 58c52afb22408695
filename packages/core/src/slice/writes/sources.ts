import { reuse } from '../../accumulators/kind.js'
import { createColumn } from '../../input/columns.js'
import { readSources } from '../../input/source.js'
import type { Address } from '../../keys.js'
import { isArray, isObject } from '../../objects.js'
import type { Step, Writer } from './writer.js'

type Check<Value> = (value: unknown) => Value

/** Visits the checked entries of any sources. */
export function forEachEntry<Value>(
  writer: Writer,
  sources: readonly unknown[],
  check: Check<Value>,
  visit: (address: Address, value: Value) => void,
): void {
  readSources(sources, writer, (key, given) => {
    const address = writer.checkAddress(key)
    const value = check(given)
    visit(address, value)
    return isArray(value) ? value.length : 1
  })
}

/** The payload of an action that takes sources. */
export function toEntries(writer: Writer, sources: readonly unknown[]): { entries: unknown[] } {
  // Pairs take several times the memory, so they are made only once the sources have ended.
  const addresses = writer.createAddressColumn()
  const values = createColumn()
  forEachEntry(writer, sources, writer.checkValue, (address, value) => {
    addresses.push(address)
    values.push(value)
  })
  const allValues = values.toArray()
  return { entries: addresses.toArray().map((address, index) => [address, allValues[index]]) }
}

/** The data of the sources alone, where later ones win. Equal values are shared with `previous`. */
export function fromSources<Data, Value, Stored>(
  writer: Writer<Data, Value, unknown, Stored>,
  sources: readonly unknown[],
  check: Check<Value> = writer.checkSaved,
  previous: Data = writer.empty,
): Data {
  const store: Step<Stored, Value> = (_, value, address) => {
    const stored = writer.kind.store(value)
    return isObject(stored) ? reuse(writer.kind, stored, writer.valueAt(previous, address)) : stored
  }
  return writer.writeMany(writer.empty, store, (write) =>
    forEachEntry(writer, sources, check, write),
  )
}
