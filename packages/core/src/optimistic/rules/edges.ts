// What follows once an action has changed the ledger: answers that are believed after all, and
// whatever can now be forgotten.

import { lastOf } from '../../objects.js'
import { isAmong, keyText, nameText, type Name } from '../names.js'
import { restore, takeSnapshot, valueText } from '../snapshots.js'
import { compact } from './compact.js'
import {
  commit,
  historyOf,
  indexPending,
  namedByRequests,
  update,
  type Answer,
  type Draft,
} from './ledger.js'
import { widenPending } from './reach.js'

/** Writes these answers into the data, over the writes that had succeeded by `asOf`. */
function believeLate(
  draft: Draft,
  answers: readonly Answer[],
  asOf: (each: Answer) => number,
): void {
  if (answers.length === 0) return
  const times = new Map(answers.map((answer) => [nameText(answer.name), asOf(answer)]))
  commit(
    draft,
    ({ endedAt }, name) => endedAt <= (times.get(nameText(name)) ?? times.get(keyText(name)) ?? 0),
  )
  draft.data = restore(draft.over, draft.data, answers)
}

/** When every write that held an answer back has failed, the latest such answer is taken. */
function takeHeldAnswers(draft: Draft): void {
  const holding = [...draft.histories.values()].filter(({ held }) => held.length > 0)
  if (holding.length === 0) return
  const pendingOn = indexPending(draft)
  const answers: Answer[] = []
  for (const { name, held, replies } of holding) {
    const isFree = ({ answeredAt }: Answer): boolean =>
      pendingOn(name).every((start) => start > answeredAt)
    const latest = lastOf(held.filter(isFree))
    if (!latest) continue
    const isLater = ({ answeredAt }: Answer): boolean => answeredAt > latest.answeredAt
    answers.push(latest)
    update(draft, name, { held: held.filter(isLater), replies: replies?.filter(isLater) ?? [] })
  }
  believeLate(draft, answers, ({ answeredAt }) => answeredAt)
}

/**
 * When the last of the requests that overlap on a name has ended, each success had a reply, and none
 * agrees with what shows, the reply of the one begun last is believed.
 */
function weighReplies(draft: Draft): void {
  const { over, overlay, data, requests } = draft
  const contested = [...draft.histories.values()].filter(({ replies }) => replies?.length !== 0)
  if (contested.length === 0) return
  const pendingOn = indexPending(draft)
  const answers: Answer[] = []
  for (const { name, replies } of contested) {
    if (pendingOn(name).length > 0) continue
    update(draft, name, { replies: [] })
    if (!replies) continue
    const shown = valueText(over, takeSnapshot(over, overlay.show(data, requests), name))
    if (replies.some((reply) => valueText(over, reply) === shown)) continue
    answers.push(replies.reduce((a, b) => (b.startedAt > a.startedAt ? b : a)))
  }
  believeLate(draft, answers, () => draft.clock)
}

/**
 * A kept write waits for the earlier requests on its keys, so that all count in the order that they
 * began. On a key that is unheard of, it also waits for the answer that it is to go on top of.
 */
function commitKept(draft: Draft, oldestFetch: number): void {
  commit(draft, ({ names, endedAt }, name, earlierKeys) => {
    const waits = (each: Name): boolean =>
      earlierKeys.has(keyText(each)) || (oldestFetch < endedAt && historyOf(draft, each).unheard)
    // The other names go along with the first.
    return name === names[0] && !names.some(waits)
  })
}

const countMoves = ({ requests }: Draft): number => requests.filter(({ hasMove }) => hasMove).length

export function applyEdges(draft: Draft): void {
  const { histories } = draft
  const oldestFetch = draft.fetches[0]?.startedAt ?? Infinity
  widenPending(draft)
  // A move that is committed frees the answers that it held back.
  let moves: number
  do {
    moves = countMoves(draft)
    takeHeldAnswers(draft)
    weighReplies(draft)
    commitKept(draft, oldestFetch)
  } while (countMoves(draft) < moves)
  compact(draft)

  const named = namedByRequests(draft)
  histories.forEach(({ name, keptAt, held, replies }, text) => {
    const isWaiting = held.length > 0 || (isAmong(named, name) && replies?.length !== 0)
    if (keptAt < oldestFetch && !named.has(text) && !isWaiting) histories.delete(text)
  })
}
