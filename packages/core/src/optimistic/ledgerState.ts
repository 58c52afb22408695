// The state of an optimistic slice with `fetches`. docs/stored-format.md is the specification.

import { isArray, isPlainObject } from '../objects.js'
import { checkState, createLive, isState } from './live.js'
import type { RawAction } from '../slice/reducer/creator.js'
import type { EngineParts } from './optimisticEngine.js'
import type { Layer } from './overlay.js'
import type { Ledger } from './rules/ledger.js'

/** A ledger, and the state of `over` that it is about. */
export interface Held extends Ledger {
  readonly state: unknown
}

export const IDLE: Ledger = {
  complete: false,
  clock: 0,
  fetches: [],
  requests: [],
  histories: /* @__PURE__ */ new Map(),
}

interface LedgerStorage {
  open(state: unknown): Held
  wrap(held: Held): object
  /** Keeps what is on its way through a rehydration. */
  handOn(state: unknown, action: RawAction): void
}

export function createLedgerStorage({ name, over, overlay }: EngineParts): LedgerStorage {
  // `from` is the field `over` that `held` was made for. redux-persist may replace any field alone.
  const live = createLive<{ readonly held: Ledger; readonly from?: unknown }>(`${name}/ledger`)

  function open(given: unknown): Held {
    const state = checkState(given)
    const { over: from = over.getInitialState(), kept, complete } = state
    const known = live.get(state)
    if (known && known.from === from) return known.held as Held

    const ledger = known?.held ?? IDLE
    const saved = (isArray(kept) ? kept : []).filter(
      (each) =>
        isPlainObject(each) &&
        isArray(each.actions) &&
        !(ledger.requests as readonly unknown[]).includes(each),
    ) as Layer[]
    const held = { ...ledger, complete: complete === true, state: from }
    try {
      if (saved.length > 0) held.state = over.wrap(overlay.apply(over.open(from), saved))
    } catch {
      // It is damaged, which `over` reports at each read.
    }
    live.set(state, { held, from })
    return held
  }

  function wrap(held: Held): object {
    const { state: from, complete, requests, fetches, histories, clock } = held
    const state = {
      over: from,
      complete,
      kept: requests.filter(({ endedAt }) => endedAt),
      // Immer's `current` would copy an array that is not frozen.
      pending: Object.freeze(requests.filter(({ endedAt }) => !endedAt)),
      fetches,
      histories: [...histories.values()],
      clock,
    }
    live.set(state, { held, from })
    return state
  }

  return {
    open,
    wrap,
    handOn: (state, action) =>
      live.handOn(action, () => ({ held: isState(state) ? open(state) : IDLE })),
  }
}
