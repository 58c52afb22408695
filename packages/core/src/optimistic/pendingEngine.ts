// An optimistic slice without `fetches`: a list of pending writes, which a request leaves when it
// ends. docs/stored-format.md is the specification of its state.

import { checkState, createLive, isState } from './live.js'
import type { EngineParts, OptimisticEngine } from './optimisticEngine.js'
import { checkWrites, type Writes } from './requestVerbs.js'

type Pending = readonly Writes[]

const NONE: Pending = []

export function pendingEngine({
  name,
  over,
  readCall,
  report,
}: EngineParts): OptimisticEngine<Pending> {
  const live = createLive<Pending>(`${name}/pending`)
  const open = (state: unknown): Pending => live.get(checkState(state)) ?? NONE

  function wrap(pending: Pending): object {
    // Immer's `current` would copy an array that is not frozen.
    const state = { pending: Object.freeze([...pending]) }
    live.set(state, pending)
    return state
  }

  function begin(pending: Pending, writes: Writes): Pending {
    const request = { ...writes, page: '' }
    const next = pending.map((each) => (each.id === request.id ? request : each))
    return next.includes(request) ? next : [...next, request]
  }

  function settle(pending: Pending, id: unknown): Pending {
    const rest = pending.filter((each) => each.id !== id)
    return rest.length < pending.length ? rest : pending
  }

  return {
    open,
    wrap,
    fromSources: () => NONE,
    requestsOf: (pending) => pending,
    begin,
    settle,
    clear: (pending) => (pending.length > 0 ? NONE : pending),
    hear(state, action) {
      live.handOn(action, () => (isState(state) ? open(state) : NONE))
      const call = readCall(action)
      if (!call) return state
      try {
        const writes = call.status === 'pending' && call.writes()
        if (writes && writes.length === 0) return state
        const pending = open(state)
        const next = writes
          ? begin(pending, checkWrites(over, call.id, writes))
          : settle(pending, call.id)
        return next === pending ? state : wrap(next)
      } catch (error) {
        report(error, action)
        return state
      }
    },
  }
}
