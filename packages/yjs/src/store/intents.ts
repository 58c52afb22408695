// What an action meant, key by key. The state says what came of it; only the action says whether
// that was a count or an overwrite, and which keys it wrote without changing them.

import type { Key, Path } from 'redux-tally'
import { nameOf, toPath } from '../rules/cells.js'
import type { Address, Intent, Write } from '../rules/replica.js'
import type { Applied, SliceInternals, SpliceLog, Tree } from './internals.js'

type Payload = Readonly<Record<string, unknown>>

export interface KeyWrite extends Write<unknown> {
  readonly before: unknown
}

export interface Meaning {
  readonly verb: string
  readonly payload: Payload
  readonly trail: SpliceLog | undefined
  /** The prefixes that it removes. */
  readonly removed: readonly Path[]
  /** What it writes after that. Values are in their stored form. */
  readonly writes: readonly KeyWrite[]
}

function intentOf(verb: string): Intent {
  if (verb === 'ensure') return verb
  if (verb === 'merge' || verb === 'subtract') return 'merge'
  return /^(set|prune|union|intersect)/.test(verb) ? 'set' : 'add'
}

function removedBy(verb: string, { prefix, prefixes }: Payload): Path[] {
  if (verb === 'clear') return [[]]
  if (verb === 'remove') return [toPath(prefix as Address)]
  return verb === 'removeMany' ? (prefixes as Address[]).map(toPath) : []
}

export function meaningOf(
  slice: SliceInternals,
  { before, action, after }: Applied,
  trail: SpliceLog | undefined,
): Meaning {
  const { rules, trees } = slice
  const verb = action.type.slice(slice.name.length + 1)
  const payload = (action.payload ?? {}) as Payload
  const removed = removedBy(verb, payload)
  if (removed.length > 0) return { verb, payload, trail, removed, writes: [] }

  const intent = intentOf(verb)
  const writes = new Map<string, KeyWrite>()
  const note = (address: Address, held: unknown, next: unknown): void => {
    if (held === undefined && next === undefined) return
    writes.set(nameOf(address), { address, intent, before: held, after: next })
  }
  const noteNamed = (address: Address): void =>
    note(
      address,
      trees.valueAt(before, rules.depth, address),
      trees.valueAt(after, rules.depth, address),
    )

  function noteDifferences(held: Tree, next: Tree, prefix: Path): void {
    const below = rules.depth - prefix.length - 1
    const found: { key: Key; order: number; nodes: unknown[] }[] = []
    trees.someDifference(held, next, (key, from, to) => {
      found.push({ key, order: to?.order ?? -1, nodes: [from?.value, to?.value] })
    })
    // In this order, a peer that takes them all in one go lists new keys as this one does.
    for (const { key, nodes } of found.sort((a, b) => a.order - b.order)) {
      const [from, to] = [trees.toBranch(nodes[0], below), trees.toBranch(nodes[1], below)]
      const path = [...prefix, key]
      if (from.value !== to.value) note(rules.depth === 1 ? key : path, from.value, to.value)
      noteDifferences(from.children, to.children, path)
    }
  }

  if (verb === 'set' || verb === 'ensure') {
    noteNamed(rules.checkAddress(payload.key))
  } else if (verb === 'setMany' || verb === 'setAll') {
    trees.forEachEntry(rules, [payload.entries], rules.checkSaved, noteNamed)
  }
  noteDifferences(before, after, [])
  return { verb, payload, trail, removed, writes: [...writes.values()] }
}
