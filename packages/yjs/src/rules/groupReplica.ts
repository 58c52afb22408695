// The rules of a group slice: which keys exist, and which records a local write comes to.

import { now } from './clock.js'
import { check, sameData } from './fields.js'
import { createItemStates, type PlacedItem } from './itemStates.js'
import { createKeyStates, survivorsOf, type KeyState } from './keyStates.js'
import { OrderedGroup, type OrderRules } from './orderedGroup.js'
import { comparePositions, isCramped, positionBetween, type Position } from './positions.js'
import type { Address, Change, Host, Replica, Splice, Write } from './replica.js'

export interface GroupRules extends OrderRules {
  readonly keepsEmpty: boolean
  checkItem(value: unknown): unknown
  defaultOf(address: Address): readonly unknown[]
}

interface GroupWrite extends Write<unknown> {
  /** What it did to the list, in order. A missing key counts as an empty list. */
  readonly splices: readonly Splice[]
}

/** What the splices alone cannot say of an action. */
interface GroupAction {
  /** `move`, `update` and `upsert` put back an item that they took out. `prepend` means the front. */
  readonly intent: string | undefined
  /** The user's id of the item that a `move` or an `update` is about. */
  readonly id?: unknown
}

export interface GroupReplica extends Replica {
  /** The writes of one action. The group that a move takes from comes first. */
  write(writes: readonly GroupWrite[], action: GroupAction): void
}

/** An entry that a write has put among those shown, before its records are written. */
interface Draft extends PlacedItem {
  /** The entry that it continues. */
  readonly origin: PlacedItem | undefined
}

/** What one action has taken out and put in so far. */
interface Edits extends GroupAction {
  readonly time: number
  readonly taken: Set<PlacedItem>
  /** The taken entries that a later insert may continue, by the user's id. */
  readonly loose: Map<unknown, PlacedItem>
  readonly drafts: Set<Draft>
}

/** In characters. Rather than write a longer position, a write places its neighbours anew. */
const MAX_POSITION_LENGTH = 300

export function createGroupReplica(host: Host, rules: GroupRules): GroupReplica {
  const { lists, idOf, compareItems } = rules
  const groups = new Map<KeyState, OrderedGroup>()
  const keys = createKeyStates(
    // A group's records go into a shared log, so those about keys name their writer.
    { ...host, emit: (type, key, ...fields) => host.emit(type, key, host.writer, ...fields) },
    {
      readers: {},
      checkValue(value) {
        check(value === null, 'value')
        return value
      },
      changeOf,
      hasItems: (state) => groups.has(state),
      mayErase: ({ stored }) => !stored.owner,
    },
  )
  const items = createItemStates(host, rules.checkItem, (before, after) => {
    if (before) groupAt(before.address).setMember(before, false)
    if (after) groupAt(after.address).setMember(after, true)
  })

  function groupAt(address: Address): OrderedGroup {
    const state = keys.touch(address)
    if (!groups.has(state)) groups.set(state, new OrderedGroup(rules))
    return groups.get(state)!
  }

  const isStarted = (state: KeyState): boolean =>
    survivorsOf(state).live.some(({ type }) => type === 'start')

  function changeOf(state: KeyState): Change | undefined {
    const { address: key, shown: wasShown } = state
    const group = groupAt(key)
    group.changedRepeats().forEach(items.unify)
    const splices = group.update(survivorsOf(state).sets.slice(1), !wasShown)
    state.shown = lists.size(group.shown) > 0 || isStarted(state) || undefined
    if (group.members.size === 0) groups.delete(state)
    if (!state.shown) return wasShown ? { key } : undefined
    if (!splices) return { key, value: lists.slice(group.shown).map(({ value }) => value) }
    return splices.length > 0 ? { key, splices } : undefined
  }

  function discard(entries: Iterable<PlacedItem>): void {
    for (const { id } of [...entries]) items.discard(id)
  }

  function remove(state: KeyState): void {
    const group = groupAt(state.address)
    discard(group.members)
    group.shown = []
    keys.remove(state)
  }

  /** The entry that an item had before this action, if it had one. */
  const originOf = ({ drafts }: Edits, entry: PlacedItem): PlacedItem | undefined =>
    drafts.delete(entry as Draft) ? (entry as Draft).origin : entry

  function take(edits: Edits, entry: PlacedItem): void {
    const { intent, taken, loose } = edits
    const origin = originOf(edits, entry)
    if (!origin) return
    taken.add(origin)
    const mayReturn = intent === 'upsert' || edits.id !== undefined
    if (mayReturn && !loose.has(idOf(entry.value))) loose.set(idOf(entry.value), origin)
  }

  function claim({ intent, id, taken, loose }: Edits, value: unknown): PlacedItem | undefined {
    if (loose.size === 0) return undefined
    if (intent === 'upsert') id = idOf(value)
    const origin = loose.get(id)
    if (!origin || (intent === 'move' && idOf(value) !== id)) return undefined
    loose.delete(id)
    taken.delete(origin)
    return origin
  }

  /** In a sorted group, positions only order equals. */
  function boundOf(neighbour: PlacedItem | undefined, value: unknown): Position | undefined {
    return neighbour && !compareItems?.(neighbour.value, value) ? neighbour.position : undefined
  }

  function isBetween(position: Position, low?: Position, high?: Position): boolean {
    return (
      (!low || comparePositions(low, position) < 0) &&
      (!high || comparePositions(position, high) < 0)
    )
  }

  /** The stretch of a group that must be placed anew for a splice to have short positions. */
  function makeRoom(group: OrderedGroup, [start, count, values]: Splice): [number, number] {
    const at = (index: number): PlacedItem | undefined => group.at(group.shown, index)
    let [from, to] = [start, start + count]
    let ends = values.length > 1 ? [values[0], values[values.length - 1]] : values
    // Once it has begun, it makes room for many more writes.
    for (let length = MAX_POSITION_LENGTH; ; length = MAX_POSITION_LENGTH / 3) {
      const [low, high] = [at(from - 1), at(to)]
      if (!ends.some((value) => isCramped(boundOf(low, value), boundOf(high, value), length))) {
        return [from, to]
      }
      ends = [low ? low.value : ends[0], high ? high.value : ends[ends.length - 1]]
      if (low) from--
      if (high) to++
    }
  }

  function applySplices(edits: Edits, { address, effect, splices }: GroupWrite): void {
    const state = keys.touch(address)
    const group = groupAt(address)
    const rank = Math.max(edits.time, group.nextRank)
    const startsFromDefault = !state.shown && (effect === 'add' || effect === 'ensure')
    const defaults = new Map(startsFromDefault ? rules.defaultOf(address).entries() : [])
    let set: PlacedItem['set']
    // Were it kept, what the limit hides would come back in place of what this write removes.
    discard(group.takeOverflow())
    if (effect === 'set') {
      discard(group.members)
      keys.remove(state)
      set = { writer: host.writer, seq: keys.set(state, null) }
    }

    function defaultName(value: unknown): string | undefined {
      for (const [index, item] of defaults) {
        if (sameData(item, value) && defaults.delete(index)) return `${state.name}[${index}]`
      }
      return undefined
    }

    /** A name makes a new item one with the same that another peer makes at the same time. */
    function toDraft(value: unknown): Draft {
      const origin = claim(edits, value)
      const ofDefault = origin ? undefined : defaultName(value)
      // A unique group shows one item for each id, whoever made it.
      const isUpserted = edits.intent === 'upsert' && !rules.isUnique
      const name =
        ofDefault ?? (isUpserted ? `${state.name}(${JSON.stringify(idOf(value))})` : undefined)
      const id = origin?.id ?? items.createId(name)
      const position = (edits.intent !== 'move' && origin?.position) || []
      const madeAt = ofDefault ? 0 : rank
      return { id, value, address, position, rank: madeAt, set, origin, madeAt }
    }

    for (const splice of splices) {
      const [start, count, values] = splice
      const [from, to] = makeRoom(group, splice)
      const neighbours = (first: number, end: number): Draft[] =>
        lists
          .slice(group.shown, first, end)
          .map((entry) => ({ ...entry, position: [], origin: originOf(edits, entry) }))
      for (const entry of lists.slice(group.shown, start, start + count)) take(edits, entry)
      const drafts = neighbours(from, start).concat(
        values.map(toDraft),
        neighbours(start + count, to),
      )
      let [previous, next] = [group.at(group.shown, from - 1), group.at(group.shown, to)]
      // At the front, a run is placed from its end, so that each item goes by the time.
      const isAtFront = !previous && !compareItems && (!!next || edits.intent === 'prepend')
      for (let step = 0; step < drafts.length; step++) {
        const index = isAtFront ? drafts.length - 1 - step : step
        let draft = drafts[index]!
        const [low, high] = [boundOf(previous, draft.value), boundOf(next, draft.value)]
        if (draft.position.length === 0 || !isBetween(draft.position, low, high)) {
          // The default's items are older than any write.
          const time = draft.madeAt === 0 && !draft.origin ? 0 : isAtFront ? -now() : now()
          draft = drafts[index] = { ...draft, position: positionBetween(draft.id, low, high, time) }
        }
        edits.drafts.add(draft)
        group.changed.add(draft)
        if (isAtFront) next = draft
        else previous = draft
      }
      group.shown = lists.splice(group.shown, from, to - from, drafts)
    }
  }

  function emit(draft: Draft, { intent, time }: Edits): void {
    const { id, origin, value, madeAt } = draft
    // Only an upsert's value is a rival to that of an item which it has not seen.
    if (!origin) return items.make(draft, intent === 'upsert' && madeAt > 0 ? time : 0)
    const isEdited = !sameData(value, items.valueOf(id))
    if (draft.position !== origin.position) items.move(draft)
    if (isEdited) items.edit(draft, time)
  }

  function write(writes: readonly GroupWrite[], { intent, id }: GroupAction): void {
    const edits: Edits = {
      intent,
      id,
      time: now(),
      taken: new Set(),
      loose: new Map(),
      drafts: new Set(),
    }
    for (const each of writes) {
      if (each.after || each.effect !== 'set') applySplices(edits, each)
    }
    const origins = [...edits.drafts].flatMap(({ origin }) => origin ?? [])
    // A repeat that was hidden behind an item must not take its place.
    for (const entry of [...edits.taken, ...origins]) {
      discard(
        groupAt(entry.address)
          .repeatsOf(entry)
          .filter(({ id }) => id !== entry.id),
      )
    }
    discard(edits.taken)
    for (const draft of edits.drafts) emit(draft, edits)

    for (const { address, effect, after } of writes) {
      const state = keys.touch(address)
      const mustStart = rules.keepsEmpty || lists.size(groupAt(address).shown) === 0
      if (!after) remove(state)
      else if (effect === 'ensure' || (mustStart && !isStarted(state))) keys.start(state, true)
      state.shown = !!after || undefined
    }
  }

  return {
    ...keys,
    read: (stored, fields) => items.read(stored, fields) ?? keys.read(stored, fields),
    remove: (prefix) => keys.under(prefix).forEach(remove),
    sweep: items.sweep,
    write,
  }
}
