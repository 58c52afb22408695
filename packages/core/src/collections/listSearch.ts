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

/** How many items are before the first that fails `isBefore`, where all the later ones fail too. */
export function countBefore(list: List, isBefore: (item: unknown) => boolean): number {
  let start = 0
  while (!isArray(list)) {
    // Only a saved list can have empty pages.
    const pages: readonly List[] = list.pages.every(hasItems)
      ? list.pages
      : list.pages.filter(hasItems)
    const slot = Math.max(bisect(pages, (page) => isBefore(itemAt(page, 0))) - 1, 0)
    for (let earlier = 0; earlier < slot; earlier++) start += listSize(pages[earlier]!)
    list = pages[slot]!
  }
  return start + bisect(list, isBefore)
}
