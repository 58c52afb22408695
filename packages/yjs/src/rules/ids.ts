// The ids of writers and of items.

import { check, checkText, hash } from './fields.js'

export const MAX_ID_LENGTH = 100

/** The writer of `initial` in older releases. A mark on it cancels the records of any `initial`. */
export const INITIAL_WRITER = '#initial'

/** Whether a log is one for `initial`. These writers sort below all others, so their sets lose. */
export const isInitialWriter = (writer: string): boolean => writer[0] === '#'

let writerCount: number | undefined

/** Yjs's random id for the document, and more, since a document may outlive many writers. */
export function createWriterId(client: number): string {
  writerCount ??= Math.floor(Math.random() * 36 ** 4)
  return `${client.toString(36)}_${(writerCount++).toString(36)}`
}

/**
 * Whether a writer is a page that knows only format 1. Its id has no `_`. It counts its next `seq`
 * from the records that are left, and could use one twice once others erase them.
 */
export function isFormat1Writer(writer: string | undefined): boolean {
  return !!writer && writer !== INITIAL_WRITER && !writer.includes('_')
}

export function checkId(value: unknown): string {
  check(checkText(value, 'id').length <= MAX_ID_LENGTH, 'id')
  return value as string
}

/** Whether several peers may make an item at once, since its id comes from what it holds. */
export function isNamed(id: string): boolean {
  return id[0] === '#'
}

/** A named id as it is stored: of one length, and with nothing in it that a discard must remove. */
export function hashName(name: string): string {
  return `#${hash(name).toString(36)}-${hash(name, 0x5bd1e995).toString(36)}`
}

/** Format 1 spells a named id out, and ends it with a dot and a count. */
export function readItemId(value: unknown): string {
  const id = checkText(value, 'id')
  return isNamed(id) && id.includes('.') ? hashName(id) : checkId(id)
}
