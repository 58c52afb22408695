// A mutable B-tree that counts its items, for indexes that live beside the state.

interface Page<Item> {
  /** A leaf's items, or the first item under each of a branch's pages. */
  readonly items: Item[]
  readonly pages?: Page<Item>[] | undefined
  size: number
}

const SPLIT_ABOVE = 64
const FILL_TO = 48

function toPage<Item>(items: Item[], pages?: Page<Item>[]): Page<Item> {
  return { items, pages, size: pages?.reduce((size, page) => size + page.size, 0) ?? items.length }
}

const toBranchPage = <Item>(pages: Page<Item>[]): Page<Item> =>
  toPage(
    pages.map((page) => page.items[0]!),
    pages,
  )

function fill<Part, Item>(
  parts: readonly Part[],
  create: (some: Part[]) => Page<Item>,
): Page<Item>[] {
  const pages = [create(parts.slice(0, FILL_TO))]
  for (let at = FILL_TO; at < parts.length; at += FILL_TO) {
    pages.push(create(parts.slice(at, at + FILL_TO)))
  }
  return pages
}

/** Items in order, no two of them equal. Each operation costs log n. */
export class SortedList<Item> {
  root: Page<Item>
  private readonly compare: (a: Item, b: Item) => number

  constructor(compare: (a: Item, b: Item) => number, sorted: readonly Item[]) {
    this.compare = compare
    let pages = fill(sorted, (items) => toPage(items))
    while (pages.length > 1) pages = fill(pages, toBranchPage)
    this.root = pages[0]!
  }

  get size(): number {
    return this.root.size
  }

  /** `undefined` past either end. */
  at(index: number): Item | undefined {
    if (index >= this.size) return undefined
    let page = this.root
    while (page.pages) {
      let slot = 0
      while (index >= page.pages[slot]!.size) index -= page.pages[slot++]!.size
      page = page.pages[slot]!
    }
    return page.items[index]
  }

  /** How many items come before this one, which need not be in the list. */
  indexOf(item: Item): number {
    let index = 0
    for (let page = this.root; ;) {
      const slot = this.slotFor(page, item)
      if (!page.pages) return index + slot
      for (let earlier = 0; earlier < slot; earlier++) index += page.pages[earlier]!.size
      page = page.pages[slot]!
    }
  }

  add(item: Item): void {
    const spill = this.addTo(this.root, item)
    if (spill) this.root = toBranchPage([this.root, spill])
  }

  /** For an item that is equal to one in the list. */
  delete(item: Item): void {
    this.deleteFrom(this.root, item)
    while (this.root.pages?.length === 1) this.root = this.root.pages[0]!
  }

  /** In a leaf, where the item is or would be; in a branch, the page for it. */
  private slotFor({ items, pages }: Page<Item>, item: Item): number {
    let low = pages ? 1 : 0
    let high = items.length
    while (low < high) {
      const middle = (low + high) >>> 1
      const order = this.compare(items[middle]!, item)
      if (order === 0) return middle
      if (order < 0) low = middle + 1
      else high = middle
    }
    return pages ? low - 1 : low
  }

  /** Gives the page's later half, if it had to split. */
  private addTo(page: Page<Item>, item: Item): Page<Item> | undefined {
    const { items, pages } = page
    const slot = this.slotFor(page, item)
    if (pages) {
      const spill = this.addTo(pages[slot]!, item)
      items[slot] = pages[slot]!.items[0]!
      if (spill) {
        pages.splice(slot + 1, 0, spill)
        items.splice(slot + 1, 0, spill.items[0]!)
      }
    } else {
      items.splice(slot, 0, item)
    }
    page.size++
    if (items.length <= SPLIT_ABOVE) return undefined
    const later = toPage(items.splice(SPLIT_ABOVE / 2), pages?.splice(SPLIT_ABOVE / 2))
    page.size -= later.size
    return later
  }

  /** Pages are not joined: one goes when its last item does. */
  private deleteFrom(page: Page<Item>, item: Item): void {
    const { items, pages } = page
    const slot = this.slotFor(page, item)
    const child = pages?.[slot]
    if (child) this.deleteFrom(child, item)
    page.size--
    if (child?.size) return void (items[slot] = child.items[0]!)
    items.splice(slot, 1)
    pages?.splice(slot, 1)
  }
}
