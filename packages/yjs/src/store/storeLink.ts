// Holds one slice of a store to its shared copy. It goes by the identity of trees: a write is
// published only if it leads from the tree that matched the document to the one that the store shows.

import { SHOULD_AUTOBATCH, type MiddlewareAPI } from '@reduxjs/toolkit'
import { TallyError } from 'redux-tally'
import type { Change } from '../rules/replica.js'
import type { SharedSlice } from './sharedSlice.js'
import {
  listenTo,
  type MountedSlice,
  type ReducerRun,
  type SyncedPayload,
  type Tree,
} from './syncPorts.js'

/** It may have been a preview, or another store's. */
interface HeardRun extends ReducerRun {
  readonly before: Tree
  readonly after: Tree
}

type Payload = SyncedPayload<Change>

export interface StoreLink {
  readonly shared: SharedSlice
  /** Whether an action is this link's own, on its way to the reducer. */
  hasSent(action: unknown): boolean
  /** Hears the reducer until the function that it returns is called. */
  listen(): () => void
  /** Records the local writes that were heard. A dispatch that threw may have applied none. */
  settle(hasThrown?: boolean): void
  /** Dispatches what the store lacks. With `mayRestore`, also if its state came from elsewhere. */
  deliver(mayRestore: boolean): void
  stop(): void
}

export function createStoreLink(
  store: MiddlewareAPI,
  { selectSlice }: MountedSlice,
  shared: SharedSlice,
): StoreLink {
  const type = `${shared.port.options.name}/synced`
  let runs: HeardRun[] = []
  /** The tree that holds what `shared` last gave out, if there is one. */
  let agreed: Tree | undefined
  /** The changes on their way to the reducer. */
  let sent: Payload | undefined
  /** A tree that the store kept showing after a restore, as it does during time travel. */
  let frozen: Tree | undefined
  let isRestoring = false
  let isUnheard = false
  let isStopped = false

  function shownTree(): Tree | undefined {
    try {
      return shared.port.storage.open(selectSlice(store.getState()))
    } catch {
      return undefined
    }
  }

  function hasSent(action: unknown): boolean {
    return !!sent && (action as { payload?: unknown } | null)?.payload === sent
  }

  /** The runs that led to the state, found backwards from it. */
  function takeRuns(hasThrown: boolean): HeardRun[] {
    const shown = shownTree()
    const isTravelling = shown !== undefined && shown === frozen && !hasThrown
    let tree = isTravelling ? runs[runs.length - 1]!.after : shown
    const chain: HeardRun[] = []
    for (const run of runs.reverse()) {
      if (run.after !== tree) continue
      chain.unshift(run)
      tree = run.before
    }
    runs = []
    return hasThrown && shown === agreed ? [] : chain
  }

  function settle(hasThrown = false): void {
    if (runs.length === 0) return
    for (const run of takeRuns(hasThrown)) {
      const [first, ...followed] = run.applied
      const isOurs = hasSent(first!.action)
      const continues = isOurs
        ? sent!.replace || run.before === agreed
        : !sent && run.before === agreed
      const applied = isOurs ? followed : run.applied
      if (!continues || isStopped || applied.some(({ action }) => action.type === type)) continue
      sent = undefined
      agreed = run.after
      shared.record({ ...run, applied })
    }
  }

  function dispatch(payload: Payload): void {
    const meta = shared.port.options.autoBatch
      ? { remote: true, [SHOULD_AUTOBATCH]: true }
      : { remote: true }
    sent = payload
    try {
      store.dispatch({ type, payload, meta })
    } finally {
      // A middleware or a reducer did not let it through.
      if (sent === payload) agreed = sent = undefined
    }
  }

  function restore(): void {
    const shown = shownTree()
    const changes = shared.snapshot()
    if (changes.length === 0 && shown === shared.port.writer.empty && !frozen && !sent) {
      agreed = shown
      return
    }
    frozen = shown
    isRestoring = true
    try {
      dispatch({ changes, replace: true })
    } finally {
      isRestoring = false
      if (!agreed || agreed === frozen) frozen = undefined
    }
    const wasUnheard = isUnheard
    isUnheard = !agreed && !isStopped
    if (!isUnheard || wasUnheard) return
    throw new TallyError(
      'NOT_MOUNTED',
      `${type}: the action did not reach the slice, which is not synced. Pass every action to its reducer.`,
    )
  }

  function deliver(mayRestore: boolean): void {
    if (isStopped) return
    const shown = shownTree()
    if (shown !== frozen) frozen = undefined
    const isAgreed = agreed && !sent && (shown === agreed || frozen)
    if (isAgreed && !shared.isStale()) {
      const changes = shared.flush()
      if (changes.length > 0) dispatch({ changes })
    } else if ((mayRestore || isAgreed || !agreed) && !isRestoring) {
      restore()
      // What a subscriber did meanwhile could not be delivered.
      if (shared.isStale() && !isStopped) restore()
    }
  }

  return {
    shared,
    hasSent,
    listen: () =>
      listenTo(shared.port, (run, state) => {
        runs.push({ ...run, before: run.applied[0]!.before, after: run.port.storage.open(state) })
      }),
    settle,
    deliver,
    stop: () => void (isStopped = true),
  }
}
