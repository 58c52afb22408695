// Which `initial` a document has. Each page that finds it empty begins it, and several may, with
// different contents. So each content has a log of its own, and the earliest beginning names the one
// that counts. The others stay, unread, since a still earlier beginning may name one of them.

import { Array as YArray, type Map as YMap } from 'yjs'
import { now } from '../rules/clock.js'
import { hashName, INITIAL_WRITER, isInitialWriter } from '../rules/ids.js'
import { isYArray, type Place } from './log.js'

/** Older releases take a log with this header for another kind's, and report it. */
const NOTICE = { key: '#notice', header: '1/initial/1' }

export interface Beginnings {
  /** The key of the log for this slice's `initial`. Peers with the same content have the same. */
  readonly ownKey: string
  /** Takes note of a log that has changed. Gives the keys of any that now count, or no longer do. */
  read(key: string): string[]
  /** Whether a log is a beginning, or an `initial` that has lost. */
  skips(key: string): boolean
  /** Begins the document with this slice's `initial`. */
  begin(): void
  /** Whether older pages, which read every `initial`, are being misled. */
  hasUnsent(): boolean
  send(): void
}

export function openBeginnings(
  root: YMap<unknown>,
  header: string,
  initial: readonly Place[],
): Beginnings {
  const ownKey = initial.length > 0 ? hashName(JSON.stringify(initial)).replace('#', '#_') : ''
  let earliest = '~'
  let winner = ''
  const losers = new Set<string>()

  const putEmpty = (key: string, first = header): unknown => root.set(key, YArray.from([first]))

  /** With its header. It is 0 for what is no log of this slice's. */
  function lengthOf(key: string): number {
    const log = root.get(key)
    return isYArray(log) && log.get(0) === header ? log.length : 0
  }

  function read(key: string): string[] {
    // An older release begins with its `initial` alone. That has no time, and counts as the earliest.
    const [time, named] = key === INITIAL_WRITER ? ['', key] : [key, key.split(' ')[1]]
    if (!isInitialWriter(key) || named === undefined || time >= earliest || !lengthOf(key)) {
      return []
    }
    earliest = time
    return [winner, (winner = named)].filter(Boolean)
  }

  return {
    ownKey,
    read,
    skips(key) {
      if (!isInitialWriter(key) || key === winner) return false
      if (lengthOf(key) > 1 && (winner === INITIAL_WRITER || !root.has(NOTICE.key))) losers.add(key)
      return true
    },
    begin() {
      const key = `#${now()} ${ownKey}`
      putEmpty(key)
      read(key)
    },
    hasUnsent: () => losers.size > 0,
    send() {
      // Only what has lost to an older release's can never win again.
      if (winner === INITIAL_WRITER) losers.forEach((key) => putEmpty(key))
      else if (losers.size > 0) putEmpty(NOTICE.key, NOTICE.header)
      losers.clear()
    },
  }
}
