import { bisect } from '../../collections/bisect.js'
import type { SortedList } from '../../collections/sortedList.js'

/** The items for which `compare` gives 0, at the cost of those. It ascends along the list. */
export function itemsIn<Item>(
  list: SortedList<Item>,
  compare: (item: Item) => number = () => 0,
): Item[] {
  const found: Item[] = []
  function search({ items, pages }: SortedList<Item>['root']): void {
    const start = bisect(items, (item) => compare(item) < 0)
    // A branch lists the first item of each page, so the page before may have some too.
    if (pages && start > 0) search(pages[start - 1]!)
    for (let at = start; at < items.length && compare(items[at]!) === 0; at++) {
      if (pages) search(pages[at]!)
      else found.push(items[at]!)
    }
  }
  search(list.root)
  return found
}
