// What a write did to one group, as splices. Two lists alone cannot tell which of two equal items
// went, or tell it quickly, so the splice log is asked first.

import type { Splice } from '../../rules/replica.js'
import type { List, SpliceLog } from '../syncPorts.js'

/** `undefined` if the log does not lead from one list to the other. */
export function loggedSplices(log: SpliceLog, before: List, after: List): Splice[] | undefined {
  const splices: Splice[] = []
  for (let list = after; list !== before;) {
    const step = log.get(list)
    if (!step) return undefined
    const [from, ...splice] = step
    splices.push(splice)
    list = from
  }
  return splices.reverse()
}

/** For a write that made its list anew, and kept the items that it kept in their order. */
export function compareItems(before: readonly unknown[], after: readonly unknown[]): Splice[] {
  const lastIndexes = new Map(after.map((item, index) => [item, index]))
  const splices: [start: number, count: number, items: unknown[]][] = []
  let open: (typeof splices)[number] | undefined
  for (let from = 0, to = 0; from < before.length || to < after.length;) {
    const item = before[from]
    if (from < before.length && item === after[to]) {
      open = undefined
      from++
      to++
      continue
    }
    if (!open) splices.push((open = [to, 0, []]))
    if (from < before.length && (lastIndexes.get(item) ?? -1) < to) {
      open[1]++
      from++
    } else {
      open[2].push(after[to++])
    }
  }
  return splices
}
