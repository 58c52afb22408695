// Which names a request reaches. For an action such as `clear`, that depends on what there is.

import type { Address } from '../../keys.js'
import type { Applied } from '../../slice/reducer/actions.js'
import type { RawAction } from '../../slice/reducer/creator.js'
import { isVerb, writesOf, type Name, type Write } from '../names.js'
import type { Data } from '../over.js'
import { allKeys, track, type Draft, type Request } from './ledger.js'

interface Reach extends Pick<Request, 'isWide' | 'hasMove'> {
  readonly writes: readonly Write[]
}

/** What these actions would write in `data`, and at the keys that other requests write. */
export function writesIn(draft: Draft, data: Data, actions: readonly RawAction[]): Reach {
  const { over } = draft
  const { selectEntries, selectKeysOf } = over.selectors
  const applied: Applied<Data>[] = []
  try {
    over.preview(data, actions, applied)
  } catch {
    // The overlay leaves such a request out, and reports it.
  }
  let isWide = false
  const writes = writesOf(over, applied, (prefix, id) => {
    isWide = true
    const held =
      id === undefined
        ? (selectEntries!(() => data, prefix) as Address[][]).map(([key]) => key!)
        : (selectKeysOf!(() => data, id) as Address[])
    return [...held, ...allKeys(draft)]
  })
  return { writes, isWide, hasMove: applied.some(({ action }) => isVerb(action, 'move')) }
}

export const trackWrites = (
  draft: Draft,
  writes: readonly Write[],
  more: readonly Name[] = [],
): Name[] => track(draft, [...more, ...writes.map(({ name }) => name)])

/** A pending `clear` names the keys that later requests write too, so that they count after it. */
export function widenPending(draft: Draft): void {
  const { data, requests, overlay } = draft
  if (!requests.some(({ isWide }) => isWide)) return
  draft.requests = requests.map((request, at) => {
    if (!request.isWide || request.endedAt) return request
    // What `prune` names depends on the values: those before it, and those that later writes leave.
    const writes = [
      overlay.apply(data, requests.slice(0, at)),
      overlay.show(data, requests),
    ].flatMap((seen) => writesIn(draft, seen, request.actions).writes)
    const names = trackWrites(draft, writes, request.names)
    return names.length > request.names.length ? { ...request, names } : request
  })
}
