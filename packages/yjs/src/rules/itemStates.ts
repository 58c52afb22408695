// The items of a slice's groups. Each has an id of its own, apart from any that the user gives it.
// A `birth` makes it, an `edit` holds its value and a `move` its new place, and erasing the birth
// ends it. Format 1 has `item` for a birth with a value, and a tombstone, `drop`. In a writer's own
// log, a `birth` is an `item` whose value has been overwritten.

import { rankAfter } from './clock.js'
import { byRank, checkArray, checkCount, compare, type Ranked } from './fields.js'
import { checkId, isInitialWriter, isNamed, readItemId } from './ids.js'
import { readPosition, writePosition, type Position } from './positions.js'
import type { Address, Host, ParsedRecord, Reference, StoredRecord } from './replica.js'

interface Placement {
  readonly address: Address
  readonly position: Position
  /** Higher for a later placing. */
  readonly rank: number
  /** The `set` that put it there, if one did. */
  readonly set?: { readonly writer: string; readonly seq: number } | undefined
}

/** An item as it stands. A change makes a new one. */
export interface PlacedItem extends Placement {
  readonly id: string
  readonly value: unknown
  /** Orders the repeats in a unique group, and never changes. */
  readonly madeAt: number
}

interface ItemRecord extends Ranked, Pick<Placement, 'set'> {
  readonly stored: StoredRecord
  readonly type: unknown
  readonly address?: Address | undefined
  readonly position?: Position | undefined
  readonly value?: unknown
  /** The birth that its writer had seen. */
  readonly birth?: Reference | undefined
}

interface ItemState {
  readonly id: string
  readonly records: ItemRecord[]
  entry?: PlacedItem | undefined
  // The records that win.
  birth?: ItemRecord | undefined
  move?: ItemRecord | undefined
  edit?: ItemRecord | undefined
}

export interface ItemStates {
  /** `undefined` for a record of another type. */
  read(stored: StoredRecord, fields: readonly unknown[]): ParsedRecord | undefined
  /** An unused id. Peers that give the same name, knowing the same items, get the same id. */
  createId(name?: string): string
  /** The value that an item's own records give it. */
  valueOf(id: string): unknown
  /** Has the repeats of one id in a unique group all show the value that was written last. */
  unify(repeats: readonly PlacedItem[]): void
  make(entry: PlacedItem, valueRank: number): void
  move(entry: PlacedItem): void
  edit(entry: PlacedItem, time: number): void
  discard(id: string): void
  sweep(): void
}

const TYPES: readonly unknown[] = ['item', 'birth', 'move', 'edit', 'drop']

const isShared = (record: ItemRecord | undefined): record is ItemRecord =>
  !!record && !record.stored.owner

/** Records in a shared log name no writer, so their text settles a tie. */
const byOrder = (a: ItemRecord, b: ItemRecord): number =>
  byRank(a, b) || compare(a.stored.text, b.stored.text)

const writeSet = (set: Placement['set']): unknown[] => (set ? [[set.writer, set.seq]] : [])

export function createItemStates(
  host: Host,
  checkItem: (value: unknown) => unknown,
  onChange: (before: PlacedItem | undefined, after: PlacedItem | undefined) => void,
): ItemStates {
  const items = new Map<string, ItemState>()
  /** For each name, how many of its first ids have a tombstone. */
  const dropped = new Map<string | undefined, number>()
  let made = 0
  /** The items that may have dead records. */
  const unswept = new Set<ItemState>()

  function readRecord(stored: StoredRecord, [type, id, ...fields]: readonly unknown[]): ItemRecord {
    const writer = stored.owner ?? ''
    if (type === 'drop') return { stored, type, writer, rank: 0 }
    const rank = checkCount(fields.shift(), 'rank')
    const address = type === 'edit' ? undefined : host.checkAddress(fields.shift())
    const position = type === 'edit' ? undefined : readPosition(fields.shift(), id as string)
    const value = type === 'edit' || type === 'item' ? checkItem(fields.shift()) : undefined
    let [last] = fields
    let set: Placement['set']
    if (last !== undefined && (type === 'item' || type === 'birth')) {
      const [setter, seq] = type === 'item' ? [writer, last] : checkArray(last, 'set')
      set = { writer: checkId(setter), seq: checkCount(seq, 'sequence number') }
      last = undefined
    }
    const birth = last === undefined || writer ? undefined : readReference(last)
    if (writer && type === 'birth') type = 'item'
    return { stored, type, writer, rank, address, position, value, set, birth }
  }

  function readReference(field: unknown): Reference {
    const [client, clock] = checkArray(field, 'reference')
    return [checkCount(client, 'reference'), checkCount(clock, 'reference')]
  }

  function winner({ records }: ItemState, type: string, sign = 1): ItemRecord | undefined {
    let best: ItemRecord | undefined
    for (const record of records) {
      if (record.type === type && (!best || sign * byOrder(record, best) > 0)) best = record
    }
    return best
  }

  const isOrphan = ({ birth }: ItemRecord): boolean => !!birth && host.isErased(birth)

  function show(item: ItemState, entry: PlacedItem | undefined): void {
    onChange(item.entry, (item.entry = entry))
  }

  function refresh(item: ItemState): void {
    const { id, records } = item
    // An upsert that had not seen the item leaves it where it is: the earliest birth wins.
    const birth = winner(item, 'item') ?? winner(item, 'birth', -1)
    item.birth = winner(item, 'drop') ? undefined : birth
    // The last move or edit is erased only for another, which Yjs may still be holding back.
    for (const type of ['move', 'edit'] as const) {
      const held = item[type]
      const mayStay = birth && (isShared(held) || birth.value === undefined)
      item[type] = winner(item, type) ?? (held && mayStay && !isOrphan(held) ? held : undefined)
    }
    if (records.length > 0) items.set(id, item)
    else items.delete(id)
    const { value } = item.edit ?? birth ?? {}
    const exists = item.birth && value !== undefined
    if (records.length > (exists ? 1 + Number(isShared(birth)) : 0)) unswept.add(item)
    else unswept.delete(item)
    if (!exists) return show(item, undefined)
    const { address, position, rank, set } = (item.move ?? birth) as Placement
    const madeAt = isShared(birth) && !isNamed(id) ? birth.rank : 0
    show(item, { id, value, address, position, rank, set, madeAt })
  }

  function erase({ records }: ItemState, isDead: (record: ItemRecord) => unknown): void {
    for (const { stored } of records.filter(isDead)) host.erase(stored)
  }

  /**
   * A tombstone stays where the same birth may come again: in a writer's compacted log, or from
   * another peer's `initial` or default, whose rank is 0. Without one, the next upsert takes a named
   * id again, and an older page would show that item where this one was moved to.
   */
  function end(item: ItemState): void {
    const { id, records } = item
    const isTombstone = (record: ItemRecord): boolean => record.type === 'drop' && isShared(record)
    const mayReturn = records.some(
      ({ stored, type, rank }) =>
        stored.owner || (isNamed(id) && (type === 'move' || (type === 'birth' && rank === 0))),
    )
    if (mayReturn && !records.some(isTombstone)) host.emit('drop', id)
    erase(item, (record) => !isTombstone(record))
  }

  function make({ id, rank, address, position, set, value }: PlacedItem, valueRank: number): void {
    host.emit('birth', id, rank, address, writePosition(position), ...writeSet(set))
    host.emit('edit', id, valueRank, value)
  }

  /** Writes a move or an edit in place of those that were seen. */
  function replace(id: string, type: 'move' | 'edit', time: number, ...fields: unknown[]): void {
    const item = items.get(id)!
    const { birth, [type]: held } = item
    // With a birth of its own, what a user has worked on outlasts an `initial` that loses.
    if (isInitialWriter(birth!.writer) && !winner(item, 'birth')) {
      make({ ...item.entry!, ...(birth as Placement), value: valueOf(id) }, 0)
    }
    const rank = Math.max(time, rankAfter(held?.rank ?? 0))
    const reference = isShared(birth) && host.referTo(birth.stored)
    erase(item, (record) => record.type === type)
    host.emit(type, id, rank, ...fields, ...(reference ? [reference] : []))
  }

  /** An edit that has been erased still shows, but the document must hold a value. */
  function eraseFirstValue(item: ItemState): void {
    const { birth } = item
    if (birth?.value === undefined || !winner(item, 'edit')) return
    const { stored, rank, address, position, set } = birth
    // The id as its writer spelled it, by which the position is compared.
    const id = position![position!.length - 1]
    host.copy(stored, 'birth', id, rank, address, writePosition(position!), ...writeSet(set))
  }

  function sweep(item: ItemState): void {
    if (item.birth) {
      // By text: of two equal records, two peers might each keep another.
      const kept = [item.birth, item.move, item.edit].map((record) => record?.stored.text)
      // Every birth stays, since an edit that names an erased one is taken for too late.
      erase(item, ({ type, stored }) => type !== 'birth' && !kept.includes(stored.text))
      eraseFirstValue(item)
    } else if (winner(item, 'drop')) {
      end(item)
    } else if (item.records.some(isOrphan)) {
      // A named item may have been made again, by a birth that has yet to arrive.
      erase(item, (record) => !isNamed(item.id) || isOrphan(record))
    }
  }

  const valueOf = (id: string): unknown => {
    const { edit, birth } = items.get(id)!
    return (edit ?? birth)!.value
  }

  return {
    read(stored, fields) {
      if (!TYPES.includes(fields[0])) return undefined
      const id = readItemId(fields[1])
      const record = readRecord(stored, fields)
      return {
        slot: `${record.type as string} ${id}`,
        outlastsErasure: !!stored.owner && record.type === 'item',
        erasesReplaced: true,
        isObsolete: () => record.type === 'item' && items.get(id)!.birth !== record,
        add() {
          const item = items.get(id) ?? { id, records: [] }
          item.records.push(record)
          refresh(item)
        },
        remove() {
          const item = items.get(id)!
          item.records.splice(item.records.indexOf(record), 1)
          refresh(item)
        },
      }
    },
    createId(name) {
      for (let count = dropped.get(name) ?? 0; ; count++) {
        const id = name ? readItemId(`#${name}.${count}`) : `${host.writer}.${made++}`
        const item = items.get(id)
        if (!item) return id
        if (winner(item, 'drop') && count === (dropped.get(name) ?? 0)) dropped.set(name, count + 1)
      }
    },
    valueOf,
    unify(repeats) {
      let latest: ItemRecord | undefined
      for (const { id } of repeats) {
        const { edit } = items.get(id)!
        if (isShared(edit) && edit.rank > 0 && (!latest || byOrder(edit, latest) > 0)) latest = edit
      }
      for (const entry of [...repeats]) {
        const value = latest ? latest.value : valueOf(entry.id)
        if (value !== entry.value) show(items.get(entry.id)!, { ...entry, value })
      }
    },
    make,
    move: ({ id, rank, address, position }) =>
      replace(id, 'move', rank, address, writePosition(position)),
    edit({ id, value }, time) {
      replace(id, 'edit', time, value)
      eraseFirstValue(items.get(id)!)
    },
    discard(id) {
      const item = items.get(id)
      if (item?.entry) end(item)
    },
    sweep() {
      for (const item of [...unswept]) sweep(item)
      unswept.clear()
    },
  }
}
