// What the pins of all releases share. A change here that alters a record fails that pin's tests.

import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

export const readPinned = (file) => readFileSync(join(import.meta.dirname, file))
export const checksum = (content) => createHash('sha256').update(content).digest('hex')

/** JSON that keeps what `JSON.stringify` would lose, and hides the last digits of a fraction. */
export function encode(value) {
  if (value === undefined) return '(undefined)'
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return '(-0)'
    if (!Number.isFinite(value)) return `(${value})`
    return Number.isInteger(value) ? value : Number(value.toPrecision(9))
  }
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Map) return { '(Map)': encode([...value]) }
  if (value instanceof Set) return { '(Set)': encode([...value]) }
  if (Array.isArray(value)) return Array.from(value, encode)
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, encode(part)]))
}

/** What a call gives, or the code that it is refused with. */
export function outcome(call) {
  try {
    return encode(call())
  } catch (error) {
    if (error.name !== 'TallyError') throw error
    return `(throws ${error.code})`
  }
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]))
export const outcomes = (calls) => mapValues(calls, outcome)
export const range = (length) => Array.from({ length }, (_, index) => index)
export const play = (slice, ...actions) => actions.reduce(slice.reducer, slice.getInitialState())

export const membersOf = (object) =>
  Object.keys(object)
    .sort()
    .map((name) => `${name}: ${typeof object[name]}`)

/** A linear congruential generator, giving whole numbers below a bound. */
export function createRandom(seed: string) {
  let state = createHash('sha256').update(seed).digest().readUInt32BE()
  return (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * bound)
  }
}

/** The text of a record.json, with one observation to a line. */
export function recordText(sections): string {
  const block = (object, show) =>
    `{\n${Object.entries(object)
      .map(([name, value]) => `${JSON.stringify(name)}: ${show(value)}`)
      .join(',\n')}\n}`
  return `${block(sections, (section) => block(section, JSON.stringify))}\n`
}
