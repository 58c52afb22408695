// A persistent list made of plain JSON. A short one is an array; a long one is a tree of pages,
// each page itself a list.

import { isArray, lastOf, sameJson } from '../objects.js'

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

function chunks<Part>(parts: readonly Part[]): (readonly Part[])[] {
  if (parts.length <= PAGE_SIZE) return [parts]
  return Array.from({ length: Math.ceil(parts.length / PAGE_SIZE) }, (_, index) =>
    parts.slice(index * PAGE_SIZE, (index + 1) * PAGE_SIZE),
  )
}

export function appendItems(list: List, items: readonly unknown[]): List {
  if (items.length === 0) return list
  let siblings = appendToPage(list, items)
  while (siblings.length > 1) siblings = chunks(siblings).map(ofPages)
  return siblings[0]!
}

/** The page with the items added, followed by the pages of the same height that it spills into. */
function appendToPage(page: List, items: readonly unknown[]): List[] {
  if (isArray(page)) return chunks(page.concat(items))
  const pages = page.pages.slice()
  for (const tail of appendToPage(pages.pop()!, items)) pages.push(tail)
  if (pages.length <= PAGE_SIZE) return [{ size: page.size + items.length, pages }]
  return chunks(pages).map(ofPages)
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

/** Compares a page's worth at a time, so that an early difference costs little. */
export function sameList(a: List, b: List): boolean {
  const size = listSize(a)
  if (size !== listSize(b)) return false
  for (let start = 0; a !== b && start < size; start += PAGE_SIZE) {
    const end = start + PAGE_SIZE
    if (!sameJson(sliceList(a, start, end), sliceList(b, start, end))) return false
  }
  return true
}
