import { isArray } from '../objects.js'
import { bisect } from './bisect.js'
import { listSize, type List } from './pagedList.js'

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

const hasItems = (page: List): boolean => listSize(page) > 0

/**
 * The last array of items that passes `startsInTime`, or else the first, with the index that it
 * starts at. The pages that pass come first, and no empty one is asked.
 */
export function findLeaf(
  list: List,
  startsInTime: (page: List) => boolean,
): { items: readonly unknown[]; start: number } {
  let start = 0
  while (!isArray(list)) {
    // Only a saved list can have empty pages.
    const pages: readonly List[] = list.pages.every(hasItems)
      ? list.pages
      : list.pages.filter(hasItems)
    const slot = Math.max(bisect(pages, startsInTime) - 1, 0)
    for (let earlier = 0; earlier < slot; earlier++) start += listSize(pages[earlier]!)
    list = pages[slot]!
  }
  return { items: list, start }
}

/** How many items are before the first that fails `isBefore`, where all the later ones fail too. */
export function countBefore(list: List, isBefore: (item: unknown) => boolean): number {
  const { items, start } = findLeaf(list, (page) => isBefore(itemAt(page, 0)))
  return start + bisect(items, isBefore)
}
