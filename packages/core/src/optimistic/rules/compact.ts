// Keeps the kept writes from piling up behind a request or a fetch that takes very long.

import type { Address } from '../../keys.js'
import { sameJson } from '../../objects.js'
import type { RawAction } from '../../slice/reducer/creator.js'
import { isVerb, keyText, nameText } from '../names.js'
import { commit, historyOf, type Draft, type Request } from './ledger.js'

/** So many of the latest writes to a name stay as they are, in case an earlier request fails. */
const EXACT_WRITES = 8

interface Count {
  readonly key: Address
  readonly amount: number
}

const onlyCounts = ({ actions }: Request): boolean =>
  actions.every((action) => isVerb(action, 'increment') || isVerb(action, 'decrement'))

/** One `increment` for each key. */
function addUp({ over }: Draft, actions: readonly RawAction[]): RawAction[] {
  const counts = new Map<string, Count>()
  for (const action of actions) {
    const { key, amount = 1 } = action.payload as Count
    const text = keyText({ key })
    const signed = isVerb(action, 'increment') ? amount : -amount
    const sum = over.writer.kind.add(counts.get(text)?.amount ?? 0, signed) as number
    counts.set(text, { key, amount: sum })
  }
  return [...counts.values()].map((payload) => ({ type: `${over.name}/increment`, payload }))
}

/** Makes two old counts into one. No answer, come or to come, may hold one without the other. */
function mergeCounts(draft: Draft, old: readonly Request[]): boolean {
  return old.slice(1).some((second, at) => {
    const first = old[at]!
    if (!onlyCounts(first) || !onlyCounts(second) || !sameJson(first.names, second.names)) {
      return false
    }
    const times = [
      ...draft.fetches.map(({ startedAt }) => startedAt),
      ...first.names.flatMap((name) => historyOf(draft, name).held.map((each) => each.answeredAt)),
    ]
    if (times.some((time) => first.endedAt! <= time !== second.endedAt! <= time)) return false
    const merged = { ...second, actions: addUp(draft, [...first.actions, ...second.actions]) }
    draft.requests = draft.requests
      .filter((each) => each !== first)
      .map((each) => (each === second ? merged : each))
    return true
  })
}

/** For each write that has just been kept, drops one old write, unless that changes what shows. */
export function compact(draft: Draft): void {
  const { over, overlay } = draft
  const firstName = ({ names }: Request): string => nameText(names[0]!)

  for (const latest of draft.requests.filter(({ endedAt }) => endedAt === draft.clock)) {
    const old = draft.requests
      .filter((each) => each.endedAt && firstName(each) === firstName(latest))
      .slice(0, -EXACT_WRITES)
    if (old.length < 2) continue
    const trial = { ...draft, histories: new Map(draft.histories) }
    if (!mergeCounts(trial, old)) {
      if (old.length < EXACT_WRITES) continue
      commit(trial, (kept) => kept === old[old.length - EXACT_WRITES])
    }
    const shown = overlay.apply(draft.data, draft.requests)
    if (over.unlessSame(shown, overlay.apply(trial.data, trial.requests)) !== shown) continue
    draft.data = trial.data
    draft.requests = trial.requests
    trial.histories.forEach((history, text) => draft.histories.set(text, history))
  }
}
