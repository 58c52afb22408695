// The merge table, stated over whole histories of events. It shares nothing with the library's
// records, marks and running totals.

import { nameOf, pathOf, type Event } from './room.js'

/** What an event did to one key. */
export interface Op {
  type: 'add' | 'ensure' | 'set' | 'remove'
  event: Event
}

const isUnder = (name, prefix) =>
  [prefix].flat().every((key, level) => pathOf(name)[level] === String(key))

function opOn(name, event: Event): Op | undefined {
  const { verb, payload, before, after } = event
  const op = (type, applies) => (applies ? { type, event } : undefined)
  const differs = JSON.stringify(before.get(name)) !== JSON.stringify(after.get(name))
  const isNamed = () =>
    (payload.entries?.map(([key]) => key) ?? [payload.key]).some((key) => nameOf(key) === name)
  switch (verb) {
    case 'clear':
    case 'remove':
    case 'removeMany':
      return op(
        'remove',
        (payload.prefixes ?? [payload.prefix ?? []]).some((prefix) => isUnder(name, prefix)),
      )
    case 'set':
    case 'setMany':
    case 'setAll':
      return after.has(name) ? op('set', isNamed()) : op('remove', differs)
    case 'prune':
    case 'union':
    case 'intersect':
      return op(after.has(name) ? 'set' : 'remove', differs)
    case 'ensure':
      return op('ensure', isNamed() && after.has(name))
    default:
      // A write that empties a group removes its key.
      return op(Array.isArray(before.get(name)) && !after.has(name) ? 'remove' : 'add', differs)
  }
}

const known = new WeakMap<Event, Map<string, Op | undefined>>()

export function opsOn(name, events: Iterable<Event>): Op[] {
  return [...events].flatMap((event) => {
    if (!known.has(event)) known.set(event, new Map())
    const ops = known.get(event)
    if (!ops.has(name)) ops.set(name, opOn(name, event))
    return ops.get(name) ?? []
  })
}

export function namesIn(events: Event[], held: Map<string, unknown>) {
  return new Set([...held.keys(), ...events.flatMap(({ after }) => [...after.keys()])])
}

export const saw = (later: Op, earlier: Op) => later.event.seen.has(earlier.event)

/**
 * The set that wins, if any, and the other writes that no removal or set has cancelled. Where values
 * hold data, a set cancels even if it loses, unless an old page wrote it.
 */
export function survivors(ops: Op[], holdsData = false) {
  const resets = ops.filter(({ type }) => type === 'set' || type === 'remove')
  const [winner, ...losers] = resets
    .filter((set) => set.type === 'set' && !resets.some((reset) => saw(reset, set)))
    .sort((a, b) => (a.event.writer < b.event.writer ? 1 : -1))
  const cancelling = resets.filter(
    (reset) => !losers.includes(reset) || (holdsData && !reset.event.isOld),
  )
  const live = ops.filter(
    (op) => !resets.includes(op) && !cancelling.some((reset) => saw(reset, op)),
  )
  return { winner, losers, live, resets, cancelling }
}
