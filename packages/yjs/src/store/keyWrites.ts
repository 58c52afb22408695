// What an action did, key by key. The state says what came of it; only its verb says whether that
// was a count or an overwrite, and which keys it wrote without changing them.

import type { Key, Path } from 'redux-tally'
import { nameOf, toPath } from '../rules/keyStates.js'
import type { Address, Write } from '../rules/replica.js'
import type { AppliedAction, PayloadField, SyncPort, Tree, VerbName } from './syncPorts.js'

type Payload<Name extends VerbName> = Readonly<Partial<Record<PayloadField<Name>, unknown>>>

/** Values are in their stored form. */
export interface KeyWrite extends Write<unknown> {
  readonly before: unknown
}

/** The payload, as one of the named verbs would have it. */
export const payloadOf = <Name extends VerbName>({ action }: AppliedAction): Payload<Name> =>
  (action.payload ?? {}) as Payload<Name>

/** Visits the keys whose values differ, those that are new in the order in which they were added. */
export function forEachDifference(
  port: SyncPort,
  held: Tree,
  next: Tree,
  visit: (address: Address, before: unknown, after: unknown) => void,
  prefix: Path = [],
): void {
  const { trees, writer } = port
  const below = writer.depth - prefix.length - 1
  const found: { key: Key; order: number; nodes: unknown[] }[] = []
  trees.someDifference(held, next, (key, from, to) => {
    found.push({ key, order: to?.order ?? -1, nodes: [from?.value, to?.value] })
  })
  // In this order, a peer that takes them all in one go lists new keys as this one does.
  for (const { key, nodes } of found.sort((a, b) => a.order - b.order)) {
    const [from, to] = [trees.toBranch(nodes[0], below), trees.toBranch(nodes[1], below)]
    const path = [...prefix, key]
    if (from.value !== to.value) visit(writer.depth === 1 ? key : path, from.value, to.value)
    forEachDifference(port, from.children, to.children, visit, path)
  }
}

/** For a verb whose intent is `remove`. */
export function removedPrefixes(applied: AppliedAction): Path[] {
  const { prefix = [], prefixes = [prefix] } = payloadOf<'remove' | 'removeMany'>(applied)
  return (prefixes as Address[]).map(toPath)
}

export function keyWritesOf(port: SyncPort, applied: AppliedAction): KeyWrite[] {
  const { writer, trees } = port
  const { before, after } = applied
  const { intent } = applied.verb
  const { key, entries } = payloadOf<'set' | 'setMany'>(applied)
  const isNaming = intent === 'set' || intent === 'ensure'
  const effect = isNaming || intent === 'merge' ? intent : intent === 'recompute' ? 'set' : 'add'

  const writes = new Map<string, KeyWrite>()
  const note = (address: Address, held: unknown, next: unknown): void => {
    if (held === undefined && next === undefined) return
    writes.set(nameOf(address), { address, effect, before: held, after: next })
  }
  const noteNamed = (address: Address): void =>
    note(address, writer.valueAt(before, address), writer.valueAt(after, address))

  if (isNaming && key !== undefined) noteNamed(writer.checkAddress(key))
  else if (isNaming) trees.forEachEntry(writer, [entries], writer.checkSaved, noteNamed)
  forEachDifference(port, before, after, note)
  return [...writes.values()]
}
