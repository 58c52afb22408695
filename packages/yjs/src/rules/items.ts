// The items of a slice's groups. Each has an id of its own, apart from any that the user gives it,
// and four records: `item` makes it, `move` and `edit` change it, and `drop` ends it.

import { checkCount, checkText, highest, nextCount, type Ranked } from './fields.js'
import { readPosition, type Position } from './positions.js'
import type { Address, Fact, Host } from './replica.js'

/** An item as it stands. A change makes a new one. */
export interface Entry {
  readonly id: string
  readonly value: unknown
  readonly address: Address
  readonly position: Position
  /** Higher for a later placing. */
  readonly rank: number
  /** The `set` that put it there, if one did. */
  readonly set?: { readonly writer: string; readonly seq: number } | undefined
}

type ItemRecord = Ranked & Partial<Entry> & { readonly type: unknown }

interface Item {
  readonly records: ItemRecord[]
  entry: Entry | undefined
}

export interface Items {
  /** `undefined` for a record of another type. */
  read(writer: string, fields: readonly unknown[]): Fact | undefined
  entryOf(id: string): Entry | undefined
  /** An unused id. Peers that give the same name, knowing the same items, get the same id. */
  createId(name?: string): string
  /** The rank for the next edit of an item. */
  nextEdit(id: string): number
}

const TYPES: readonly unknown[] = ['item', 'move', 'edit', 'drop']

/** Starts the id of an item that several peers may make at once. */
const NAMED = '#'

export function createItems(
  host: Host,
  checkItem: (value: unknown) => unknown,
  onChange: (before: Entry | undefined, after: Entry | undefined) => void,
): Items {
  const items = new Map<string, Item>()
  const counters = new Map<string, number>()

  function readRecord(writer: string, type: unknown, id: string, fields: unknown[]): ItemRecord {
    if (type === 'drop') return { type, writer, rank: 0 }
    const rank = checkCount(fields[0], 'rank')
    if (type === 'edit') return { type, writer, rank, value: checkItem(fields[1]) }
    const [, key, position, value, seq] = type === 'item' ? fields : fields.slice(0, 3)
    return {
      type,
      writer,
      rank,
      address: host.checkAddress(key),
      position: readPosition(position, id),
      value: type === 'item' ? checkItem(value) : undefined,
      set: seq === undefined ? seq : { writer, seq: checkCount(seq, 'sequence number') },
    }
  }

  const ofType = ({ records }: Item, type: string): ItemRecord[] =>
    records.filter((record) => record.type === type)

  function toEntry(id: string, item: Item): Entry | undefined {
    const birth = highest(ofType(item, 'item'))
    if (!birth || ofType(item, 'drop').length > 0) return undefined
    const { address, position, rank, set } = highest(ofType(item, 'move')) ?? birth
    const { value } = highest(ofType(item, 'edit')) ?? birth
    return { id, value, address: address!, position: position!, rank, set }
  }

  function change(id: string, changeRecords: (records: ItemRecord[]) => void): void {
    const item = items.get(id) ?? { records: [], entry: undefined }
    changeRecords(item.records)
    if (item.records.length > 0) items.set(id, item)
    else items.delete(id)
    onChange(item.entry, (item.entry = toEntry(id, item)))
  }

  function isObsolete(id: string, { type, writer }: ItemRecord): boolean {
    const item = items.get(id)!
    if (type !== 'drop') return !item.entry
    // A drop is needed for as long as another writer's record could bring the item back.
    return !id.startsWith(NAMED) && ofType(item, 'item').every((birth) => birth.writer === writer)
  }

  return {
    read(writer, [type, given, ...fields]) {
      if (!TYPES.includes(type)) return undefined
      const id = checkText(given, 'id')
      const record = readRecord(writer, type, id, fields)
      return {
        slot: `${type as string} ${id}`,
        add: () => change(id, (records) => records.push(record)),
        remove: () => change(id, (records) => records.splice(records.indexOf(record), 1)),
        isObsolete: () => isObsolete(id, record),
      }
    },
    entryOf: (id) => items.get(id)?.entry,
    createId(name) {
      const stem = name === undefined ? host.writer : NAMED + name
      let count = counters.get(stem) ?? 0
      while (items.has(`${stem}.${count}`)) count++
      counters.set(stem, name === undefined ? count + 1 : count)
      return `${stem}.${count}`
    },
    nextEdit: (id) => nextCount(ofType(items.get(id)!, 'edit').map(({ rank }) => rank)),
  }
}
