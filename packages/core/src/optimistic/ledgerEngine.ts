// An optimistic slice with `fetches`. It runs `over`'s reducer, and tells the rules what an action
// was: the start of a request or a fetch, its answer, its failure, or something else.

import type { Applied } from '../slice/reducer/actions.js'
import type { RawAction } from '../slice/reducer/creator.js'
import { createLedgerStorage, IDLE, type Held } from './ledgerState.js'
import { isState } from './live.js'
import { isVerb } from './names.js'
import type { EngineParts, OptimisticEngine } from './optimisticEngine.js'
import type { Data } from './over.js'
import type { Call } from './requests.js'
import { checkWrites } from './requestVerbs.js'
import { takeAnswer, takePush } from './rules/answers.js'
import { applyEdges } from './rules/edges.js'
import type { Draft } from './rules/ledger.js'
import { begin, fail, findPending, settle, succeed } from './rules/writes.js'

/** The clock starts again whenever nothing is on its way. */
const clockAfter = (held: Held, requests: Held['requests'], fetches: Held['fetches']): number =>
  requests.length + fetches.length > 0 ? held.clock + 1 : 0

export function ledgerEngine(parts: EngineParts): OptimisticEngine<Held> {
  const { over, overlay, readCall, report } = parts
  const { open, wrap, handOn } = createLedgerStorage(parts)

  function change(held: Held, edit: (draft: Draft) => void): Held {
    const before = over.open(held.state)
    const clock = held.clock + 1
    const draft = {
      ...held,
      clock,
      over,
      overlay,
      data: before,
      histories: new Map(held.histories),
    }
    edit(draft)
    applyEdges(draft)
    const { data, requests, histories } = draft
    const state = data === before ? held.state : over.wrap(data)
    return { ...held, state, requests, histories, clock: clockAfter(held, requests, held.fetches) }
  }

  function hearAction(held: Held, action: RawAction): Held {
    const applied: Applied<Data>[] = []
    const state = over.reduce(held.state, action, applied)
    const call: Partial<Call> = readCall(action) ?? {}
    const { id, status } = call
    if (!status && applied.length === 0 && state === held.state) return held

    const now = held.clock + 1
    const started = held.fetches.find((fetch) => fetch.id === id)
    const request = findPending(held, id)
    const isAnswer = status === 'fulfilled'
    const complete =
      held.complete || (isAnswer && applied.some((each) => isVerb(each.action, 'setAll')))
    const isNews = status === 'pending' || started || request || complete !== held.complete
    if (!isNews && state === held.state && (applied.length === 0 || held.histories.size === 0)) {
      return held
    }

    const others = held.fetches.filter((fetch) => fetch !== started)
    const fetches = status === 'pending' ? [...others, { id: id!, startedAt: now }] : others
    const requests = status ? held.requests.filter((each) => each !== request) : held.requests
    const { histories } = held
    const clock = clockAfter(held, requests, fetches)
    // Field by field, since spreading `held` would be a good part of the cost of a small answer.
    let next: Held = { complete, clock, fetches, requests, histories, state }

    try {
      // With nothing written, no rule has anything to say, and `over`'s state need not even open.
      if (histories.size + held.requests.length > 0) {
        next = change({ ...held, complete, fetches }, (draft) => {
          const followed = { applied, data: over.open(state) }
          if (!isAnswer) takePush(draft, followed)
          else if (request) succeed(draft, request, followed)
          else takeAnswer(draft, followed, started?.startedAt ?? now)
          if (request && status === 'rejected') fail(draft, request)
        })
      }
    } catch (error) {
      report(error, action)
    }

    try {
      const writes = status === 'pending' ? call.writes!() : []
      if (writes.length > 0) {
        const { actions } = checkWrites(over, id, writes)
        // It begins at the same time as its fetch.
        next = change({ ...next, clock: held.clock }, (draft) => begin(draft, id!, actions))
      }
    } catch (error) {
      report(error, action)
    }
    return next
  }

  return {
    open,
    wrap,
    fromSources: (sources) => ({ ...IDLE, state: over.getInitialState(...sources) }),
    requestsOf: ({ requests }) => requests,
    dataOf: ({ state }) => over.open(state),
    begin: (held, { id, actions }) => change(held, (draft) => begin(draft, id, actions)),
    settle(held, id) {
      const request = findPending(held, id)
      return request ? change(held, (draft) => settle(draft, request)) : held
    },
    clear(held) {
      const requests = held.requests.filter(({ endedAt }) => endedAt)
      return requests.length < held.requests.length ? change({ ...held, requests }, () => {}) : held
    },
    hear(state, action) {
      handOn(state, action)
      if (isState(state)) {
        const held = open(state)
        const next = hearAction(held, action)
        return next === held ? state : wrap(next)
      }
      // A damaged state stays as it is, unless `over` replaces all that it holds.
      const mended = over.reduce(null, action)
      return mended ? wrap({ ...IDLE, state: mended }) : state
    },
  }
}
