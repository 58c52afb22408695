// Copies what one key or item holds from some data to other data.

import type { GroupKind } from '../accumulators/groupKind.js'
import { sliceList, type List } from '../collections/pagedList.js'
import { isPlainObject, type Fields } from '../objects.js'
import { isItem, type Name } from './names.js'
import type { Data, Over } from './over.js'

/** What a name held. With no `value`, it held nothing. */
export interface Snapshot {
  readonly name: Name
  readonly value?: unknown
  /** An item's place: its index, and the ids of a few items before it, the nearest first. */
  readonly place?: { readonly index: number; readonly after: readonly unknown[] }
}

const NEIGHBOURS = 8

export function takeSnapshot({ writer }: Over, data: Data, name: Name): Snapshot {
  const held = writer.valueAt(data, name.key)
  if (held === undefined) return { name }
  if (!isItem(name)) return { name, value: held }
  const { indexOf, idOf } = writer.kind as GroupKind
  const index = indexOf(held as List, name.id)
  if (index < 0) return { name }
  const items = sliceList(held as List, Math.max(index - NEIGHBOURS, 0), index + 1)
  const [value, ...before] = [...items].reverse()
  return { name, value, place: { index, after: before.map((item) => idOf(item)) } }
}

const sortFields = (_: string, value: unknown): unknown =>
  isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value

/** A text that is the same for snapshots that read the same, in whatever order a server gives fields. */
export function valueText({ writer }: Over, { name, value }: Snapshot): string | undefined {
  const read = isItem(name) || value === undefined ? value : writer.kind.read(value)
  return JSON.stringify(read, sortFields)
}

/** An item goes after the nearest of its neighbours that is there. With no place, it stays where it is. */
export function restore(over: Over, data: Data, snapshots: readonly Snapshot[]): Data {
  const { writer } = over
  const { indexOf, order } = writer.kind as GroupKind
  const write = (verb: string, payload: Fields): void => {
    data = over.step(data, { type: `${over.name}/${verb}`, payload })
  }

  // From the front, so that an item's neighbours are in their places before it.
  const inOrder = [...snapshots].sort((a, b) => (a.place?.index ?? -1) - (b.place?.index ?? -1))
  for (const { name, value, place } of inOrder) {
    const { key, id } = name
    if (!isItem(name)) {
      data = writer.writeOne(data, key, () => value, undefined)
    } else if (value === undefined) {
      write('discard', { key, item: id })
    } else {
      if (place && !order) {
        const list = (writer.valueAt(data, key) ?? []) as List
        const at = indexOf(list, id)
        const anchor = place.after.map((each) => indexOf(list, each)).find((found) => found >= 0)
        const index =
          anchor === undefined
            ? place.index - place.after.length
            : anchor + (at >= 0 && at < anchor ? 0 : 1)
        if (at < 0) write('insert', { key, index, items: [value] })
        else write('move', { from: key, id, to: key, index })
      }
      write('upsert', { key, items: [value] })
    }
  }
  return over.open(over.wrap(data))
}

/** `to`, with what `from` holds at these names. */
export function copyNames(over: Over, from: Data, to: Data, names: readonly Name[]): Data {
  return restore(
    over,
    to,
    names.map((name) => takeSnapshot(over, from, name)),
  )
}
