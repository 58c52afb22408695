// What an optimistic slice with `fetches` knows of all that is on its way. Times are ticks of the
// ledger's own clock, one for each action that concerns it.

import type { Address } from '../../keys.js'
import { cached } from '../../objects.js'
import type { RawAction } from '../../slice/reducer/creator.js'
import { isAmong, isItem, keyText, nameText, type Name } from '../names.js'
import type { Data, Over } from '../over.js'
import type { Layer, Overlay } from '../overlay.js'
import type { Snapshot } from '../snapshots.js'

/** A call of a query or a thunk that has not ended. A request is one too, since its reply is an answer. */
interface Fetch {
  readonly id: string
  readonly startedAt: number
}

/** A request's writes. They are pending until it has `endedAt`, and kept from then on. */
export interface Request extends Fetch, Layer {
  readonly actions: readonly RawAction[]
  readonly names: readonly Name[]
  /** Whether it writes whichever keys there are, as `clear` and `discardAll` do. */
  readonly isWide: boolean
  readonly hasMove: boolean
  readonly endedAt?: number
}

/** What a fetch's answer or a request's reply said of one name. */
export interface Answer extends Snapshot {
  readonly startedAt: number
  readonly answeredAt: number
}

/** What is known of a key or an item that was written while something was on its way. */
export interface History {
  readonly name: Name
  /** Whether the server has yet to say anything of its key. */
  readonly unheard: boolean
  /** When a write to it last succeeded, and when something that is no answer last replaced it. */
  readonly keptAt: number
  readonly pushedAt: number
  /** The answers that only pending writes hold back, oldest first. */
  readonly held: readonly Answer[]
  /** The replies of the requests that overlap here, or `null` once one has succeeded without. */
  readonly replies: readonly Answer[] | null
}

export interface Ledger {
  /** Whether an answer has been a `setAll`, so that a missing key is known to be missing. */
  readonly complete: boolean
  readonly clock: number
  readonly fetches: readonly Fetch[]
  /** In the order that they began. A kept one stays only while it cannot be written into the data. */
  readonly requests: readonly Request[]
  readonly histories: ReadonlyMap<string, History>
}

/** A ledger while one action changes it. `clock` is that action's time. */
export interface Draft extends Ledger {
  readonly over: Over
  readonly overlay: Overlay
  /** What the server said, with the kept writes that have left `requests`. */
  data: Data
  requests: readonly Request[]
  readonly histories: Map<string, History>
}

export const historyOf = (draft: Draft, name: Name): History => draft.histories.get(nameText(name))!

export const allNames = ({ histories }: Draft): Name[] =>
  [...histories.values()].map(({ name }) => name)

export const allKeys = (draft: Draft): Address[] => allNames(draft).map(({ key }) => key)

/** The texts of the names that pending and kept requests write. */
export const namedByRequests = ({ requests }: Draft): ReadonlySet<string> =>
  new Set(requests.flatMap(({ names }) => names.map(nameText)))

export function update(draft: Draft, name: Name, changes: Partial<History>): void {
  draft.histories.set(nameText(name), { ...historyOf(draft, name), ...changes })
}

/** Starts a history for each name that has none, and gives the names without repeats. */
export function track(draft: Draft, names: readonly Name[]): Name[] {
  const start = (name: Name): History => ({
    name,
    unheard: !draft.complete && draft.over.writer.valueAt(draft.data, name.key) === undefined,
    keptAt: 0,
    pushedAt: 0,
    held: [],
    replies: [],
  })
  const tracked = names.map(
    (name) => cached(draft.histories, nameText(name), () => start(name)).name,
  )
  return [...new Set(tracked)]
}

/**
 * Makes the function that tells when each pending write to a name began. While a request names a
 * whole key, or an answer about it is held back, the writes to its items count for that key too.
 */
export function indexPending(draft: Draft): (name: Name) => readonly number[] {
  const { requests, histories } = draft
  const named = namedByRequests(draft)
  const starts = new Map<string, number[]>()
  for (const { names, startedAt, endedAt, hasMove } of requests) {
    // A kept move needs its item where it was, so it holds answers back until it is in the data.
    if (endedAt && !hasMove) continue
    for (const name of names) {
      const key = keyText(name)
      const text = named.has(key) || histories.get(key)?.held.length ? key : nameText(name)
      cached(starts, text, () => []).push(startedAt)
    }
  }
  return (name) => [nameText(name), keyText(name)].flatMap((text) => starts.get(text) ?? [])
}

/** `earlierKeys` has the keys that are named by the earlier requests which stay. */
type IsDue = (kept: Required<Request>, name: Name, earlierKeys: ReadonlySet<string>) => boolean

/**
 * Writes kept requests into the data, at the names that are due. Their other names go along unless
 * an earlier request has them. The two ends of a move always stay together.
 */
export function commit(draft: Draft, isDue: IsDue): void {
  if (!draft.requests.some(({ endedAt }) => endedAt)) return
  const earlier = new Set<string>()
  const earlierKeys = new Set<string>()
  const staying: Request[] = []

  for (let request of draft.requests) {
    const { names, endedAt } = request
    const isDueAt = (name: Name): boolean => isDue(request as Required<Request>, name, earlierKeys)
    if (endedAt && names.some(isDueAt)) {
      const stays = (name: Name): boolean =>
        !request.hasMove &&
        !isDueAt(name) &&
        (isItem(name) ? isAmong(earlier, name) : earlierKeys.has(keyText(name)))
      const rest = names.filter(stays)
      const due = names.filter((name) => !stays(name))
      const partial = request.partial || rest.length > 0
      draft.data = draft.overlay.apply(draft.data, [{ ...request, names: due, partial }])
      for (const name of due) {
        // An answer that lacks this write can no longer go under it.
        const held = historyOf(draft, name).held.filter(({ answeredAt }) => answeredAt >= endedAt)
        update(draft, name, { unheard: false, held })
      }
      draft.requests = staying
      if (rest.length === 0) continue
      request = { ...request, names: rest, partial }
    }
    staying.push(request)
    for (const name of request.names) {
      earlier.add(nameText(name))
      earlierKeys.add(keyText(name))
    }
  }
}
