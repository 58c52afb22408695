// Holds one slice of a store to its shared copy. It goes by the identity of trees: a write is
// published only if it leads from the tree that matched the document to the one that the store shows.

import { SHOULD_AUTOBATCH, type MiddlewareAPI } from '@reduxjs/toolkit'
import { TallyError } from 'redux-tally'
import type { Transaction } from 'yjs'
import type { Change } from '../rules/replica.js'
import type { Applied, SliceInternals, SpliceLog, Tree } from './internals.js'
import type { SharedSlice } from './sharedSlice.js'

/** One run of the reducer that wrote. It may have been a preview, or another store's. */
interface Run {
  readonly before: Tree
  readonly after: Tree
  readonly applied: readonly Applied[]
  readonly trail: SpliceLog | undefined
}

interface Payload {
  readonly changes: readonly Change[]
  readonly replace?: true
}

export interface Link {
  readonly shared: SharedSlice
  /** Whether an action is this link's own, on its way to the reducer. */
  hasSent(action: unknown): boolean
  /** Hears the reducer until the function that it returns is called. */
  listen(): () => void
  /** Records the local writes that were heard. A dispatch that threw may have applied none. */
  settle(hasThrown?: boolean): void
  /** Reads the document, or what a transaction did to it. */
  read(transaction?: Transaction): void
  /** Dispatches what the store lacks. With `mayRestore`, also if its state came from elsewhere. */
  deliver(mayRestore: boolean): void
  stop(): void
}

export function createLink(store: MiddlewareAPI, slice: SliceInternals, shared: SharedSlice): Link {
  const type = `${slice.name}/synced`
  let runs: Run[] = []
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
      return slice.selectData(store.getState())
    } catch {
      return undefined
    }
  }

  function hasSent(action: unknown): boolean {
    return !!sent && (action as { payload?: unknown } | null)?.payload === sent
  }

  function listen(): () => void {
    const { writeLog, storage, group } = slice
    const outer = { listener: writeLog.listener, trail: group?.sync.spliceLog }
    writeLog.listener = (applied, state) => {
      const trail = group?.sync.spliceLog
      runs.push({ before: applied[0]!.before, after: storage.open(state), applied, trail })
    }
    if (group) group.sync.spliceLog = new Map()
    return () => {
      writeLog.listener = outer.listener
      writeLog.applied = undefined
      if (group) group.sync.spliceLog = outer.trail
    }
  }

  /** The runs that led to the state, found backwards from it. */
  function takeRuns(hasThrown: boolean): Run[] {
    const shown = shownTree()
    const isTravelling = shown !== undefined && shown === frozen && !hasThrown
    let tree = isTravelling ? runs[runs.length - 1]!.after : shown
    const chain: Run[] = []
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
      const local = isOurs ? followed : run.applied
      if (!continues || isStopped || local.some(({ action }) => action.type === type)) continue
      sent = undefined
      agreed = shared.record(local, run.trail) ? run.after : undefined
    }
  }

  function dispatch(payload: Payload): void {
    const meta = slice.options.autoBatch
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

  function restore(shown: Tree | undefined): void {
    const changes = shared.snapshot()
    if (changes.length === 0 && shown && slice.trees.tableSize(shown) === 0 && !agreed && !sent) {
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
      `${type}: the action did not reach the slice, which is not synced until it does. Pass every action to its reducer.`,
    )
  }

  function deliver(mayRestore: boolean): void {
    if (isStopped) return
    const shown = shownTree()
    if (shown !== frozen) frozen = undefined
    if (agreed && !sent && (shown === agreed || frozen)) {
      const changes = shared.flush()
      if (changes.length > 0) dispatch({ changes })
    } else if ((mayRestore || !agreed) && !isRestoring) {
      restore(shown)
    }
  }

  return {
    shared,
    hasSent,
    listen,
    settle,
    read(transaction) {
      if (!isStopped && !shared.read(transaction)) isStopped = true
    },
    deliver,
    stop: () => void (isStopped = true),
  }
}
