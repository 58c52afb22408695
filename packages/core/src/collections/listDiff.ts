// Compares two lists at the cost of the pages that they do not share.

import { isArray, sameJson } from '../objects.js'
import { listSize, type List } from './pagedList.js'

export function sameList(a: List, b: List): boolean {
  if (listSize(a) !== listSize(b)) return false
  // What is left of each list, with the next page last. Both always start at the same index.
  const restOfA = [a]
  const restOfB = [b]
  while (restOfA.length > 0 && restOfB.length > 0) {
    const pageA = restOfA.pop()!
    const pageB = restOfB.pop()!
    if (pageA === pageB) continue
    if (isArray(pageA) && isArray(pageB)) {
      const length = Math.min(pageA.length, pageB.length)
      for (let at = 0; at < length; at++) if (!sameJson(pageA[at], pageB[at])) return false
      if (pageA.length > length) restOfA.push(pageA.slice(length))
      if (pageB.length > length) restOfB.push(pageB.slice(length))
    } else {
      putBack(restOfA, pageA, pageB)
      putBack(restOfB, pageB, pageA)
    }
  }
  return true
}

/** Opens the page, unless the other is a larger one that may hold it. */
function putBack(rest: List[], page: List, other: List): void {
  if (isArray(page) || (!isArray(other) && other.size > page.size)) rest.push(page)
  else for (let slot = page.pages.length; slot-- > 0;) rest.push(page.pages[slot]!)
}

/** The items in the pages that only one of the lists has. Many may be in both results. */
export function unsharedItems(before: List, after: List): [before: unknown[], after: unknown[]] {
  let sides: [readonly List[], readonly List[]] = [[before], [after]]
  for (;;) {
    const unmatched = new Set(sides[0])
    const added = sides[1].filter((page) => !unmatched.delete(page))
    const removed = [...unmatched]
    const tallest = removed
      .concat(added)
      .reduce((most: number, page) => Math.max(most, heightOf(page)), 0)
    if (tallest === 0) return [removed.flat(), added.flat()]
    const open = (page: List): readonly List[] =>
      isArray(page) || heightOf(page) < tallest ? [page] : page.pages
    sides = [removed.flatMap(open), added.flatMap(open)]
  }
}

function heightOf(page: List): number {
  return isArray(page) ? 0 : 1 + heightOf(page.pages[0]!)
}
