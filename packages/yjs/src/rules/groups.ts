// The rules of a group slice: which keys exist, and which records a local write comes to.

import { createCells, standingOf, type Cell } from './cells.js'
import { check, nextCount, sameData } from './fields.js'
import { createItems, type Entry } from './items.js'
import { Lineup, type LineupRules } from './lineup.js'
import { comparePositions, positionBetween, writePosition, type Position } from './positions.js'
import type { Address, Change, Host, Intent, Replica, Splice } from './replica.js'

export interface GroupRules extends LineupRules {
  readonly keepsEmpty: boolean
  checkItem(value: unknown): unknown
  defaultOf(address: Address): readonly unknown[]
}

interface GroupWrite {
  readonly address: Address
  readonly intent: Intent
  /** What it did to the list, in order. A missing key counts as an empty list. */
  readonly splices: readonly Splice[]
  /** Whether the key exists afterwards. */
  readonly exists: boolean
}

/** For a write that puts back an item that it took out: which one, and what becomes of it. */
export type Carry = { readonly verb: 'move' | 'update'; readonly id: unknown } | { verb: 'upsert' }

export interface Groups extends Replica {
  /** The writes of one action. The group that a move takes from comes first. */
  write(writes: readonly GroupWrite[], carry?: Carry): void
}

/** An entry that a write has put among those shown, before its record is written. */
interface Draft extends Entry {
  /** The entry that it continues. */
  readonly origin: Entry | undefined
}

/** What one action has taken out and put in so far. */
interface Edits {
  readonly carry: Carry | undefined
  readonly taken: Set<Entry>
  /** The taken entries that a later insert may continue, by the user's id. */
  readonly loose: Map<unknown, Entry>
  readonly drafts: Set<Draft>
}

export function createGroups(host: Host, rules: GroupRules): Groups {
  const { lists, idOf, compareItems } = rules
  const lineups = new Map<Cell, Lineup>()
  const cells = createCells(host, {
    readers: {},
    checkValue(value) {
      check(value === null, 'value')
      return value
    },
    changeOf,
  })
  const items = createItems(host, rules.checkItem, (before, after) => {
    if (before) lineupAt(before.address).setMember(before, false)
    if (after) lineupAt(after.address).setMember(after, true)
  })

  function lineupAt(address: Address): Lineup {
    const cell = cells.touch(address)
    if (!lineups.has(cell)) lineups.set(cell, new Lineup(rules))
    return lineups.get(cell)!
  }

  const isStarted = (cell: Cell): boolean =>
    standingOf(cell).live.some(({ type }) => type === 'start')

  function changeOf(cell: Cell): Change | undefined {
    const { address: key, shown: wasShown } = cell
    const lineup = lineupAt(key)
    const splices = lineup.update(standingOf(cell).sets.slice(1), !wasShown)
    cell.shown = lists.size(lineup.shown) > 0 || isStarted(cell) || undefined
    if (lineup.members.size === 0) lineups.delete(cell)
    if (!cell.shown) return wasShown ? { key } : undefined
    if (!splices) return { key, value: lists.slice(lineup.shown).map(({ value }) => value) }
    return splices.length > 0 ? { key, splices } : undefined
  }

  function drop(entries: Iterable<Entry>): void {
    for (const { id } of [...entries]) if (items.entryOf(id)) host.emit('drop', id)
  }

  function remove(cell: Cell): void {
    const lineup = lineupAt(cell.address)
    drop(lineup.members)
    lineup.shown = []
    cells.remove(cell)
  }

  function take({ carry, taken, loose, drafts }: Edits, entry: Entry): void {
    const original = drafts.delete(entry as Draft) ? (entry as Draft).origin : entry
    if (!original) return
    taken.add(original)
    if (carry && !loose.has(idOf(entry.value))) loose.set(idOf(entry.value), original)
  }

  function claim({ carry, taken, loose }: Edits, value: unknown): Entry | undefined {
    if (!carry) return undefined
    const id = carry.verb === 'upsert' ? idOf(value) : carry.id
    const origin = loose.get(id)
    if (!origin || (carry.verb === 'move' && idOf(value) !== id)) return undefined
    loose.delete(id)
    taken.delete(origin)
    return origin
  }

  /** In a sorted group, positions only order equals. */
  function boundOf(neighbour: Entry | undefined, value: unknown): Position | undefined {
    return neighbour && !compareItems?.(neighbour.value, value) ? neighbour.position : undefined
  }

  function isBetween(position: Position, low?: Position, high?: Position): boolean {
    return (
      (!low || comparePositions(low, position) < 0) &&
      (!high || comparePositions(position, high) < 0)
    )
  }

  function applySplices(edits: Edits, { address, intent, splices }: GroupWrite): void {
    const cell = cells.touch(address)
    const lineup = lineupAt(address)
    // Were it kept, what the limit hides would come back in place of what this write removes.
    drop(lineup.takeOverflow())
    if (intent === 'set') drop(lineup.members)
    const set = intent === 'set' ? { writer: host.writer, seq: cells.set(cell, null) } : undefined
    const startsFromDefault = !cell.shown && (intent === 'add' || intent === 'ensure')
    const defaults = new Map(startsFromDefault ? rules.defaultOf(address).entries() : [])
    const ends = [0, lists.size(lineup.shown) - 1].map((index) => lineup.at(lineup.shown, index))
    const rank = nextCount(ends.map((entry) => entry?.rank ?? 0))

    /** What makes a new item one with the same that another peer makes at the same time. */
    function nameFor(value: unknown): string | undefined {
      for (const [index, item] of defaults) {
        if (sameData(item, value) && defaults.delete(index)) return `${cell.name}[${index}]`
      }
      // A unique group shows one item for each id, whoever made it.
      const isNamed = edits.carry?.verb === 'upsert' && !rules.isUnique
      return isNamed ? `${cell.name}(${JSON.stringify(idOf(value))})` : undefined
    }

    function createDraft(value: unknown, previous?: Entry, next?: Entry): Draft {
      const origin = claim(edits, value)
      const id = origin?.id ?? items.createId(nameFor(value))
      const [low, high] = [boundOf(previous, value), boundOf(next, value)]
      const stays = origin && edits.carry?.verb !== 'move' && isBetween(origin.position, low, high)
      const position = stays ? origin.position : positionBetween(id, low, high)
      const draft = { id, value, address, position, rank, set, origin }
      edits.drafts.add(draft)
      lineup.recheck(draft)
      return draft
    }

    for (const [start, count, values] of splices) {
      for (const entry of lists.slice(lineup.shown, start, start + count)) take(edits, entry)
      let previous = lineup.at(lineup.shown, start - 1)
      const next = lineup.at(lineup.shown, start + count)
      const drafts = values.map((value) => (previous = createDraft(value, previous, next)))
      lineup.shown = lists.splice(lineup.shown, start, count, drafts)
    }
  }

  function emit(draft: Draft, carry: Carry | undefined): void {
    const { id, origin, address, value, set, rank } = draft
    const position = writePosition(draft.position)
    if (!origin) {
      host.emit('item', id, rank, address, position, value, ...(set ? [set.seq] : []))
      return
    }
    if (carry?.verb === 'move' || draft.position !== origin.position) {
      const later = Math.max(rank, nextCount([items.entryOf(id)!.rank]))
      host.emit('move', id, later, address, position)
    }
    if (!sameData(value, origin.value)) host.emit('edit', id, items.nextEdit(id), value)
  }

  function write(writes: readonly GroupWrite[], carry?: Carry): void {
    const edits: Edits = { carry, taken: new Set(), loose: new Map(), drafts: new Set() }
    for (const each of writes) {
      if (each.exists || each.intent !== 'set') applySplices(edits, each)
    }
    const origins = [...edits.drafts].flatMap(({ origin }) => origin ?? [])
    // A repeat that was hidden behind an item must not take its place.
    for (const entry of [...edits.taken, ...origins]) {
      drop(
        lineupAt(entry.address)
          .repeatsOf(entry)
          .filter(({ id }) => id !== entry.id),
      )
    }
    drop(edits.taken)
    for (const draft of edits.drafts) emit(draft, carry)

    for (const { address, intent, exists } of writes) {
      const cell = cells.touch(address)
      const mustStart = rules.keepsEmpty || lists.size(lineupAt(address).shown) === 0
      if (!exists) remove(cell)
      else if (intent === 'ensure' || (mustStart && !isStarted(cell))) cells.start(cell, true)
      cell.shown = exists || undefined
    }
  }

  return {
    ...cells,
    read: (writer, fields) => items.read(writer, fields) ?? cells.read(writer, fields),
    remove: (prefix) => cells.under(prefix).forEach(remove),
    write,
  }
}
