// Rule 1: a request that succeeds is kept. At the keys that its reply writes, the reply takes its place.

import type { GroupKind } from '../../accumulators/groupKind.js'
import type { List } from '../../collections/pagedList.js'
import type { Address } from '../../keys.js'
import type { Applied } from '../../slice/reducer/actions.js'
import type { RawAction } from '../../slice/reducer/creator.js'
import {
  effectOf,
  indexEffects,
  isAmong,
  isItem,
  isVerb,
  keyText,
  nameText,
  writesOf,
  type Name,
  type Write,
} from '../names.js'
import type { Data } from '../over.js'
import { takeSnapshot } from '../snapshots.js'
import {
  effectsOn,
  findOverlaps,
  takeAnswer,
  type EffectAt,
  type FindTied,
  type Followed,
} from './answers.js'
import {
  allKeys,
  allNames,
  historyOf,
  track,
  update,
  type Answer,
  type Draft,
  type Request,
} from './ledger.js'

/** What came of a reply. */
interface Outcome {
  readonly effectAt: EffectAt
  /** The names that it adds to the request's own. */
  readonly added: readonly Name[]
  readonly leftAlone: readonly Name[]
  readonly said: ReadonlyMap<string, Answer>
  /** Its actions, if they are to stand in the request's place in the order. */
  readonly actions?: readonly RawAction[]
}

export const findPending = (
  { requests }: Pick<Draft, 'requests'>,
  id: unknown,
): Request | undefined => requests.find((request) => request.id === id && !request.endedAt)

interface Reach extends Pick<Request, 'isWide' | 'hasMove'> {
  readonly writes: readonly Write[]
}

/** What these actions would write in `data`, and at the keys that other requests write. */
function writesIn(draft: Draft, data: Data, actions: readonly RawAction[]): Reach {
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

const trackWrites = (draft: Draft, writes: readonly Write[], more: readonly Name[] = []): Name[] =>
  track(draft, [...more, ...writes.map(({ name }) => name)])

/** A request with an id that is pending takes that one's place. */
export function begin(draft: Draft, id: string, actions: readonly RawAction[]): void {
  const { requests, clock } = draft
  const old = findPending(draft, id)
  const shown = draft.overlay.show(draft.data, requests)
  const { writes, ...traits } = writesIn(draft, shown, actions)
  const names = trackWrites(draft, writes)
  const request = { id, actions, names, ...traits, startedAt: old?.startedAt ?? clock }
  draft.requests = old
    ? requests.map((each) => (each === old ? request : each))
    : [...requests, request]
}

/** A pending `clear` names the keys that later requests write too, so that they count after it. */
export function widenPending(draft: Draft): void {
  const { data, requests, overlay } = draft
  if (!requests.some(({ isWide }) => isWide)) return
  draft.requests = requests.map((request) => {
    if (!request.isWide || request.endedAt) return request
    const { writes } = writesIn(draft, overlay.show(data, requests), request.actions)
    const names = trackWrites(draft, writes, request.names)
    return names.length > request.names.length ? { ...request, names } : request
  })
}

export function fail(draft: Draft, request: Request): void {
  draft.requests = draft.requests.filter((each) => each !== request)
}

/** A success with nothing kept. The answers that overlapped it stay held back for good. */
export function settle(
  draft: Draft,
  request: Request,
  names = request.names,
  said?: Outcome['said'],
): void {
  const { clock } = draft
  const { startedAt } = request
  const texts = new Set(names.map(nameText))
  const keys = new Set(names.map(keyText))
  fail(draft, request)
  for (const { name, keptAt, held, replies } of [...draft.histories.values()]) {
    const isNamed = isAmong(texts, name)
    // What was said of a whole key may lack this write to one of its items.
    if (!isNamed && !keys.has(nameText(name))) continue
    const reply = isNamed && said?.get(nameText(name))
    update(draft, name, {
      keptAt: isNamed ? clock : keptAt,
      held: held.filter(({ answeredAt }) => answeredAt < startedAt || answeredAt === clock),
      // A reply that came before this request began cannot hold it, so it will not agree at the end.
      replies:
        reply && replies
          ? [...replies.filter(({ answeredAt }) => answeredAt > startedAt), reply]
          : null,
    })
  }
}

export function succeed(draft: Draft, request: Request, reply: Followed): void {
  const { startedAt } = request
  // An action on a prefix may reach more keys by now.
  const { writes } = writesIn(draft, draft.data, request.actions)
  const own = trackWrites(draft, writes, request.names)
  fail(draft, request)
  const replaces = reply.applied.some((applied) => effectOf(applied) === 'replaces')
  const { effectAt, added, leftAlone, said, actions } = replaces
    ? takeAsAnswer(draft, request, reply, own)
    : takeInPlace(draft, request, reply)

  const left = new Set(leftAlone.map(nameText))
  const isKept = (name: Name): boolean =>
    historyOf(draft, name).pushedAt < startedAt &&
    (!effectAt({ key: name.key }) ||
      isAmong(left, name) ||
      // The reply's edit of an item goes on top of the write, so that the item keeps its place.
      (isItem(name) && effectAt(name) === 'edits'))

  const keep = (actions: readonly RawAction[], all: readonly Name[], names: Name[]): void => {
    // An action such as `clear` must not reach the keys that come after it.
    const partial = request.isWide || names.length < all.length || !names.every(isItem)
    const kept = { ...request, actions, names, partial, endedAt: draft.clock }
    if (names.length === 0) return
    draft.requests = [...draft.requests, kept].sort((a, b) => a.startedAt - b.startedAt)
  }
  keep(request.actions, own, own.filter(isKept))
  const taken = added.filter((name) => !isAmong(left, name))
  if (actions) keep(actions, added, taken)
  settle(draft, request, own, said)
  // Replies are weighed against each other only where their requests wrote.
  const others = taken.filter((name) => !own.includes(name))
  settle(draft, request, others)
}

/** A write is kept whole: a move at both its ends, and a write to a whole key with each item in it. */
const tiesOf =
  (draft: Draft, own: readonly Name[], hasMove: boolean): FindTied =>
  (isLeftAlone) => {
    const keys = new Set(allNames(draft).filter(isLeftAlone).map(keyText))
    const tied = own.filter((name) => isLeftAlone(name) || keys.has(nameText(name)))
    return hasMove && tied.length > 0 ? own : tied
  }

/** A reply that sets or removes keys is an answer like any other. */
function takeAsAnswer(draft: Draft, request: Request, reply: Followed, own: Name[]): Outcome {
  const before = draft.data
  const effectAt = effectsOn(draft, reply)
  const findTied = tiesOf(draft, own, request.hasMove)
  const { leftAlone, said } = takeAnswer(draft, reply, request.startedAt, effectAt, findTied)

  const { kind, valueAt } = draft.over.writer
  const { read, newAmong, idOf } = kind as GroupKind
  const listAt = (data: Data, key: Address): List => (valueAt(data, key) ?? []) as List
  const keys = new Map(own.filter(isItem).map((name) => [keyText(name), name.key]))
  const added = [...keys.values()].flatMap((key) =>
    newAmong(listAt(before, key), read(listAt(draft.data, key)), Infinity).map((item) => ({
      key,
      id: idOf(item),
    })),
  )
  return { effectAt, added: track(draft, added), leftAlone, said }
}

/** A reply that adds or edits stands where the request stood, so messages stay in the order sent. */
function takeInPlace(draft: Draft, request: Request, reply: Followed): Outcome {
  const { over, overlay, data } = draft
  const actions = reply.applied.map(({ action }) => action)
  const { writes } = writesIn(draft, data, actions)
  const added = trackWrites(draft, writes)
  const { leftAlone, holdBack } = findOverlaps(draft, added.filter(isItem), request.startedAt)
  const layers = [
    ...draft.requests.filter(({ startedAt }) => startedAt < request.startedAt),
    ...(writes.some(({ effect }) => effect === 'edits') ? [request] : []),
    { actions },
  ]
  const said = holdBack((name) => {
    // Such a reply says what the item is, and nothing of where.
    const { place, ...snapshot } = takeSnapshot(over, overlay.show(data, layers), name)
    return snapshot
  })
  return { effectAt: indexEffects(writes), added, leftAlone, said, actions }
}
