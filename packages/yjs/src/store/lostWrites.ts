// In development, tells of the writes that `startSyncing` discards. React runs a child's effect
// before its parent's, so a parent that starts syncing in an effect is always too late for them.

import type { Reducer, UnknownAction } from '@reduxjs/toolkit'
import { listenTo, toMountedSlice } from './syncPorts.js'

declare const process: { env: { NODE_ENV?: string } }
declare const console: { warn(...data: unknown[]): void }
declare function setTimeout(run: () => void): unknown

export interface LostWrites {
  /** Remembers an action until the next task. `synced` names the slices that will publish it. */
  note(action: unknown, synced: readonly string[]): void
  warn(slices: readonly unknown[], root: unknown): void
}

const MAX_ACTIONS = 100

function createLostWrites(): LostWrites {
  let recent: { action: UnknownAction; synced: string[] }[] = []

  /** Only a slice's reducer knows which actions it follows, so it is asked again. */
  function writes(slice: unknown, root: unknown, action: UnknownAction): boolean {
    const { port, selectSlice } = toMountedSlice(slice)
    let hasWritten = false
    const stop = listenTo(port, () => (hasWritten = true))
    try {
      ;(slice as { reducer: Reducer }).reducer(selectSlice(root), action)
    } catch {
      // What it refuses is no write.
    }
    stop()
    return hasWritten
  }

  return {
    note(action, synced) {
      if (recent.length === 0) setTimeout(() => (recent = []))
      if (recent.push({ action: action as UnknownAction, synced: [...synced] }) > MAX_ACTIONS) {
        recent.shift()
      }
    },
    warn(slices, root) {
      for (const slice of slices) {
        const { name } = slice as { name: string }
        const unsynced = recent.filter(({ synced }) => !synced.includes(name))
        const lost = unsynced.find(({ action }) => writes(slice, root, action))
        for (const { synced } of unsynced) synced.push(name)
        if (!lost) continue
        console.warn(
          `startSyncing: ${lost.action.type} wrote to ${name} just before it was synced, and that write is discarded. Start syncing first. In React a child's effect runs before its parent's, so render the children only once syncing has started.`,
        )
      }
    },
  }
}

/** A bundler replaces the condition, and then drops all of this file. */
export function watchForLostWrites(): LostWrites | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') return createLostWrites()
  } catch {
    // There is no `process`.
  }
  return undefined
}
