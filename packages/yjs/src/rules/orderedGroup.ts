// The items of one group in their shared order, the part of it that is shown, and the splices that
// lead from what was shown before to that part.

import { rankAfter } from './clock.js'
import { compare, sameData } from './fields.js'
import type { PlacedItem } from './itemStates.js'
import { comparePositions } from './positions.js'
import type { Splice } from './replica.js'

/** Only `Lists` knows what is inside one, except that `[]` is an empty one. */
type List<Item> = object & { readonly '~item'?: Item }

/** Persistent lists, where each of these costs log n plus the items that it takes or gives. */
export interface Lists {
  size(list: List<unknown>): number
  at<Item>(list: List<Item>, index: number): Item
  slice<Item>(list: List<Item>, start?: number, end?: number): Item[]
  splice<Item>(list: List<Item>, ...splice: Splice<Item>): List<Item>
}

export interface OrderRules {
  readonly lists: Lists
  readonly limit: number
  readonly isUnique: boolean
  /** The order of a sorted group. It never throws. */
  readonly compareItems: ((a: unknown, b: unknown) => number) | undefined
  /** Whether that order has been found to differ from the slice's, so that a write may be out of it. */
  differsFromSlice(): boolean
  idOf(item: unknown): unknown
}

type SetName = NonNullable<PlacedItem['set']>

const nameOfSet = ({ writer, seq }: SetName): string => `${seq} ${writer}`

const byAge = (a: PlacedItem, b: PlacedItem): number => a.madeAt - b.madeAt || compare(a.id, b.id)

export class OrderedGroup {
  /** Every item that is placed here, shown or not. */
  readonly members = new Set<PlacedItem>()
  /** What the reader of this group holds. A local write edits it. */
  shown: List<PlacedItem> = []
  /** A rank that beats that of every item which has been placed here. */
  nextRank = 1
  private readonly rules: OrderRules
  /** In a unique group, the members by the user's id. */
  private readonly repeats = new Map<unknown, PlacedItem[]>()
  /** In order, all the members but repeats and those of a set that lost. */
  private listed: List<PlacedItem> = []
  private start = 0
  private end = 0
  /** The entries that may have joined or left either list since the last update. */
  readonly changed = new Set<PlacedItem>()
  private losers = ''

  constructor(rules: OrderRules) {
    this.rules = rules
  }

  /** The members with an entry's id, in a group that shows only one of them. */
  repeatsOf({ value }: PlacedItem): PlacedItem[] {
    return (this.rules.isUnique && this.repeats.get(this.rules.idOf(value))) || []
  }

  /** The repeats of each entry that the next update will look at. */
  changedRepeats(): Set<PlacedItem[]> {
    return new Set(
      this.rules.isUnique ? [...this.changed].map((entry) => this.repeatsOf(entry)) : [],
    )
  }

  setMember(entry: PlacedItem, isMember: boolean): void {
    if (isMember) this.members.add(entry)
    else this.members.delete(entry)
    this.nextRank = Math.max(this.nextRank, rankAfter(entry.rank))
    this.changed.add(entry)
    if (!this.rules.isUnique) return
    const id = this.rules.idOf(entry.value)
    const repeats = this.repeatsOf(entry)
    if (isMember) repeats.push(entry)
    else repeats.splice(repeats.indexOf(entry), 1)
    if (repeats.length > 0) this.repeats.set(id, repeats)
    else this.repeats.delete(id)
  }

  /** The entries that the limit hid at the last update, and their repeats. They are given once. */
  takeOverflow(): PlacedItem[] {
    const { slice } = this.rules.lists
    const hidden = slice(this.listed, 0, this.start).concat(slice(this.listed, this.end))
    this.start = 0
    this.end = Infinity
    return hidden.flatMap((entry) => [entry, ...this.repeatsOf(entry)])
  }

  at(list: List<PlacedItem>, index: number): PlacedItem | undefined {
    const { at, size } = this.rules.lists
    return index >= 0 && index < size(list) ? at(list, index) : undefined
  }

  /**
   * Brings `shown` up to date, given the sets that have lost.
   * @returns The splices that did so, or `undefined` if it was replaced as a whole.
   */
  update(losers: readonly SetName[], isNew: boolean): Splice[] | undefined {
    const { size, slice, splice } = this.rules.lists
    const toList = (entries: PlacedItem[]): List<PlacedItem> => splice([], 0, 0, entries)
    const lost = new Set(losers.map(nameOfSet))
    const isListed = this.createFilter(lost)
    const names = JSON.stringify([...lost])
    const isSweeping =
      isNew || names !== this.losers || this.changed.size > 64 + this.members.size / 4
    this.losers = names
    const isIntact = !isSweeping && this.relist(isListed)
    if (!isIntact) this.listed = toList([...this.members].filter(isListed).sort(this.order))
    this.chooseWindow()
    const splices = isIntact && !this.rules.differsFromSlice() ? this.reshow() : undefined
    this.changed.clear()
    if (splices && size(this.shown) === this.end - this.start) return splices

    const [before, after] = [slice(this.shown), slice(this.listed, this.start, this.end)]
    this.shown = toList(after)
    const isSame =
      !isNew &&
      !splices &&
      before.length === after.length &&
      before.every((entry, index) => sameData(entry.value, after[index]!.value))
    return isSame ? [] : undefined
  }

  private readonly order = (a: PlacedItem, b: PlacedItem): number =>
    this.rules.compareItems?.(a.value, b.value) || comparePositions(a.position, b.position)

  /** Tells the members that are listed. An entry's repeats are looked at again with it. */
  private createFilter(lost: ReadonlySet<string>): (entry: PlacedItem) => boolean {
    const stands = ({ set }: PlacedItem): boolean => !set || !lost.has(nameOfSet(set))
    const chosen = new Map<PlacedItem[], PlacedItem | undefined>()
    const choiceAmong = (repeats: PlacedItem[]): PlacedItem | undefined => {
      if (repeats.length < 2) return repeats[0]
      // By an order that no move changes, so that two peers never each drop the other's choice.
      if (!chosen.has(repeats)) chosen.set(repeats, repeats.filter(stands).sort(byAge)[0])
      return chosen.get(repeats)
    }
    for (const repeats of this.changedRepeats()) {
      for (const repeat of repeats) this.changed.add(repeat)
    }
    return (entry) =>
      this.members.has(entry) &&
      stands(entry) &&
      (choiceAmong(this.repeatsOf(entry)) ?? entry) === entry
  }

  /** Where an entry belongs in a list, and what is there in its exact place. */
  private find(list: List<PlacedItem>, entry: PlacedItem): { index: number; found?: PlacedItem } {
    let low = 0
    let high = this.rules.lists.size(list)
    // Most writes are at an end.
    for (let step = 0; low < high; step++) {
      const index = step === 0 ? high - 1 : step === 1 ? low : (low + high) >>> 1
      const found = this.at(list, index)!
      const order = this.order(found, entry)
      if (order === 0) return { index, found }
      if (order < 0) low = index + 1
      else high = index
    }
    return { index: low }
  }

  /** `false` if the list is not in order, which takes a comparer that contradicts itself. */
  private relist(isListed: (entry: PlacedItem) => boolean): boolean {
    const { splice, size } = this.rules.lists
    const joining: PlacedItem[] = []
    for (const entry of this.changed) {
      const { index, found } = this.find(this.listed, entry)
      if (isListed(entry)) {
        if (found !== entry) joining.push(entry)
      } else if (found === entry) {
        this.listed = splice(this.listed, index, 1, [])
      }
    }
    for (const entry of joining) {
      this.listed = splice(this.listed, this.find(this.listed, entry).index, 0, [entry])
    }
    return size(this.listed) <= this.members.size
  }

  /** What is over the limit is hidden at the front, unless the latest write was there. */
  private chooseWindow(): void {
    const { lists, limit, compareItems } = this.rules
    const size = lists.size(this.listed)
    const keepsFront =
      size <= limit ||
      (!compareItems && this.at(this.listed, 0)!.rank > this.at(this.listed, size - 1)!.rank)
    this.start = keepsFront ? 0 : size - limit
    this.end = Math.min(size, this.start + limit)
  }

  private reshow(): Splice[] {
    const { size, slice, splice } = this.rules.lists
    const { listed, start, end } = this
    const splices: Splice[] = []
    const edit = (index: number, count: number, entries: readonly PlacedItem[]): void => {
      if (count <= 0 && entries.length === 0) return
      this.shown = splice(this.shown, index, count, entries)
      splices.push([index, count, entries.map(({ value }) => value)])
    }

    // First `shown` loses what is no longer listed, and gains what is listed between its ends.
    const missing: PlacedItem[] = []
    for (const entry of this.changed) {
      const { found } = this.find(listed, entry)
      const { index, found: held } = this.find(this.shown, entry)
      if (held && !(found && sameData(held.value, found.value))) edit(index, 1, [])
      if (found === entry) missing.push(entry)
    }
    for (const entry of missing) {
      const { index, found } = this.find(this.shown, entry)
      if (!found && index > 0 && index < size(this.shown)) edit(index, 0, [entry])
    }

    // It is now one stretch of the list, whose ends move to those of the window.
    const first = this.at(this.shown, 0)
    const from = first ? this.find(listed, first).index : start
    const to = from + size(this.shown)
    if (to <= start || from >= end) {
      edit(0, to - from, slice(listed, start, end))
    } else {
      edit(Math.min(to, end) - from, Math.max(to - end, 0), slice(listed, to, end))
      edit(0, Math.max(start - from, 0), slice(listed, start, from))
    }
    return splices
  }
}
