// A persistent list made of plain JSON. A short one is an array; a long one is a tree of pages,
// each page itself a list.

import { isArray, lastOf } from '../objects.js'

interface PagedList {
  readonly size: number
  readonly pages: readonly List[]
}

export type List = readonly unknown[] | PagedList

export const PAGE_SIZE = 32
const UNPAGE_AT = 16

export function listSize(list: List): number {
  return isArray(list) ? list.length : list.size
}

function ofPages(pages: readonly List[]): PagedList {
  return { size: pages.reduce((size, page) => size + listSize(page), 0), pages }
}

/** Full pages suit a list that grows at its end. Elsewhere they would split again at once. */
function chunks<Part>(parts: readonly Part[], fillsPages: boolean): (readonly Part[])[] {
  if (parts.length <= PAGE_SIZE) return [parts]
  const count = Math.ceil(parts.length / PAGE_SIZE)
  const size = fillsPages ? PAGE_SIZE : parts.length / count
  return Array.from({ length: count }, (_, index) =>
    parts.slice(Math.round(index * size), Math.round((index + 1) * size)),
  )
}

export function appendItems(list: List, items: readonly unknown[]): List {
  return insertItems(list, listSize(list), items)
}

/** `index` is from 0 to the list's size. */
function insertItems(list: List, index: number, items: readonly unknown[]): List {
  if (items.length === 0) return list
  const isAtEnd = index === listSize(list)
  let siblings = insertInPage(list, index, items, isAtEnd)
  while (siblings.length > 1) siblings = chunks(siblings, isAtEnd).map(ofPages)
  return siblings[0]!
}

/** The page with the items in it, as one page or as several of the same height. */
function insertInPage(
  page: List,
  index: number,
  items: readonly unknown[],
  isAtEnd: boolean,
): List[] {
  if (isArray(page)) {
    // A bulk load starts many lists, and `concat` is several times as slow as `slice`.
    if (page.length === 0) return chunks(items.slice(), true)
    return chunks(isAtEnd ? page.concat(items) : spliced(page, index, 0, items), isAtEnd)
  }
  let slot = page.pages.length - 1
  let start = page.size - listSize(page.pages[slot]!)
  while (start > index) start -= listSize(page.pages[--slot]!)
  const parts = insertInPage(page.pages[slot]!, index - start, items, isAtEnd)
  const pages = spliced(page.pages, slot, 1, parts)
  if (pages.length <= PAGE_SIZE) return [{ size: page.size + items.length, pages }]
  return chunks(pages, isAtEnd).map(ofPages)
}

function spliced<Part>(
  parts: readonly Part[],
  start: number,
  count: number,
  added: readonly Part[],
): Part[] {
  if (count !== 1 || added.length !== 1) {
    return parts.slice(0, start).concat(added, parts.slice(start + count))
  }
  const copy = parts.slice()
  copy[start] = added[0]!
  return copy
}

/** As `Array.toSpliced`, for bounds within the list. */
export function spliceList(
  list: List,
  start: number,
  count: number,
  items: readonly unknown[],
): List {
  // A saved list may be one long array, which only a write that pages it makes cheap to change.
  const isInPlace = count === 1 && items.length === 1 && !(isArray(list) && list.length > PAGE_SIZE)
  if (isInPlace) return replaceItem(list, start, items[0])
  return insertItems(removeItems(list, start, start + count), start, items)
}

function replaceItem(page: List, index: number, item: unknown): List {
  if (isArray(page)) return spliced(page, index, 1, [item])
  let slot = 0
  while (index >= listSize(page.pages[slot]!)) index -= listSize(page.pages[slot++]!)
  const child = replaceItem(page.pages[slot]!, index, item)
  return { size: page.size, pages: spliced(page.pages, slot, 1, [child]) }
}

/** The items from `start` up to `end`, as a new array. Bounds past either end are harmless. */
export function sliceList(list: List, start = 0, end = Infinity): unknown[] {
  const from = Math.max(start, 0)
  const items = new Array<unknown>(Math.max(Math.min(end, listSize(list)) - from, 0))
  copyItems(list, items, -from)
  return items
}

/** Copies the part of a page that falls within `target`, if its first item goes to `offset`. */
function copyItems(page: List, target: unknown[], offset: number): void {
  if (isArray(page)) {
    const stop = Math.min(page.length, target.length - offset)
    for (let index = Math.max(-offset, 0); index < stop; index++) {
      target[offset + index] = page[index]
    }
    return
  }
  for (const child of page.pages) {
    if (offset >= target.length) return
    if (offset + listSize(child) > 0) copyItems(child, target, offset)
    offset += listSize(child)
  }
}

export function findItem(list: List, test: (item: unknown) => boolean): number {
  if (isArray(list)) return list.findIndex(test)
  let offset = 0
  for (const page of list.pages) {
    const index = findItem(page, test)
    if (index >= 0) return offset + index
    offset += listSize(page)
  }
  return -1
}

export function removeItems(list: List, start: number, end: number): List {
  if (start >= end) return list
  let rest = removeFromPage(list, start, end)
  if (isArray(rest)) return appendItems([], rest)
  if (rest.size <= UNPAGE_AT) return sliceList(rest)
  while (!isArray(rest) && rest.pages.length === 1) rest = rest.pages[0]!
  return rest
}

function removeFromPage(page: List, start: number, end: number): List {
  if (end <= 0 || start >= listSize(page)) return page
  if (start <= 0 && end >= listSize(page)) return []
  if (isArray(page)) return page.slice(0, Math.max(start, 0)).concat(page.slice(end))
  const pages: List[] = []
  let offset = 0
  for (const child of page.pages) {
    const rest = removeFromPage(child, start - offset, end - offset)
    offset += listSize(child)
    if (listSize(rest) === 0) continue
    const joined = pages.length > 0 && joinPages(lastOf(pages)!, rest)
    if (joined) pages[pages.length - 1] = joined
    else pages.push(rest)
  }
  return ofPages(pages)
}

/** Neighbours that fit in one page become one, so a list that shrinks gives its pages back. */
function joinPages(a: List, b: List): List | false {
  if (isArray(a)) return isArray(b) && a.length + b.length <= PAGE_SIZE && a.concat(b)
  if (isArray(b) || a.pages.length + b.pages.length > PAGE_SIZE) return false
  return ofPages(a.pages.concat(b.pages))
}
