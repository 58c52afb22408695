import type { ViewReading } from '../grouping/footprint.js'
import { weigh } from './weigh.js'

/** The views of one family: all that are watched, and the latest of the others. */
export interface ViewCache {
  get(key: unknown): unknown
  add(key: unknown, view: unknown, reading: ViewReading): void
}

interface Member {
  readonly key: unknown
  readonly view: unknown
  readonly reading: ViewReading
  usedAt: number
  /** In how many stores a hook or `watch` is reading it. */
  holds: number
}

/** The weight of the views that nobody watches, beyond the latest, which stay however heavy. */
const BUDGET = 400_000
const ALWAYS_KEPT = 3
/** Trimming weighs every view, so it waits until this much may have been added. */
const SLACK = BUDGET / 8

export function createViewCache(): ViewCache {
  const members = new Map<unknown, Member>()
  let clock = 0
  let seen = new WeakSet<object>()
  let added = 0

  function trim(): void {
    const idle = [...members.values()].filter(({ holds }) => !holds)
    let weight = (added = 0)
    seen = new WeakSet()
    idle
      .sort((a, b) => b.usedAt - a.usedAt)
      .forEach((member, rank) => {
        if (weight <= BUDGET) weight += weighMember(member)
        if (rank < ALWAYS_KEPT) weight = 0
        if (weight > BUDGET) members.delete(member.key)
      })
  }

  /** Long arguments take room too. */
  function weighMember({ key, reading }: Member): number {
    return weigh(reading, seen) + String(key).length / 4
  }

  function touch(member: Member): void {
    member.usedAt = ++clock
    if (member.holds || members.get(member.key) !== member) return
    added += weighMember(member)
    if (added > SLACK) trim()
  }

  function get(key: unknown): unknown {
    const member = members.get(key)
    if (member) member.usedAt = ++clock
    return member?.view
  }

  function add(key: unknown, view: unknown, reading: ViewReading): void {
    // A view has one place, in the family that made it. For other keys `make` finds it again.
    if (reading.hold) return
    const member: Member = { key, view, reading, usedAt: 0, holds: 0 }
    members.set(key, member)
    touch(member)

    reading.footprint.onCount = () => touch(member)
    reading.hold = () => {
      // It may have gone between a render and its effect.
      if (!members.get(key)?.holds) members.set(key, member)
      member.holds++
      return () => {
        member.holds--
        touch(member)
      }
    }
  }

  return { get, add }
}
