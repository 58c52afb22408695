// Rule 1: a request that succeeds is kept. At the keys that its reply writes, the reply takes its place.

import type { RawAction } from '../../slice/reducer/creator.js'
import { isAmong, isItem, keyText, nameText, type Name } from '../names.js'
import type { Followed } from './answers.js'
import { historyOf, update, type Draft, type Request } from './ledger.js'
import { trackWrites, writesIn } from './reach.js'
import { takeReply, type Outcome } from './replies.js'

export const findPending = (
  { requests }: Pick<Draft, 'requests'>,
  id: unknown,
): Request | undefined => requests.find((request) => request.id === id && !request.endedAt)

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
  const { effectAt, added, leftAlone, said, actions } = takeReply(draft, request, reply, own)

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
