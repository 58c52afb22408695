import { isArray } from '../objects.js'
import { bisect } from './bisect.js'
import { listSize, type List } from './list.js'

/** For an index within the list. */
export function itemAt(list: List, index: number): unknown {
  while (!isArray(list)) {
    const { pages } = list
    let slot = 0
    while (index >= listSize(pages[slot]!)) index -= listSize(pages[slot++]!)
    list = pages[slot]!
  }
  return list[index]
}

/** How many items are before the first that fails `isBefore`, where all the later ones fail too. */
export function countBefore(list: List, isBefore: (item: unknown) => boolean): number {
  let count = 0
  while (!isArray(list)) {
    // Only a saved list can have empty pages.
    const pages: readonly List[] = list.pages.filter((page) => listSize(page) > 0)
    const slot = bisect(pages, (page) => isBefore(itemAt(page, 0))) - 1
    if (slot < 0) return count
    for (let earlier = 0; earlier < slot; earlier++) count += listSize(pages[earlier]!)
    list = pages[slot]!
  }
  return count + bisect(list, isBefore)
}
