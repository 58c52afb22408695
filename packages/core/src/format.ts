// The root of a slice's state. docs/stored-format.md is the specification.

import { mismatch, quote, refuse } from './errors.js'
import { ANY_DEPTH } from './keys.js'
import { isArray, isPlainObject, type Fields } from './objects.js'

/**
 * The state of any slice: plain JSON, to be read through the selectors.
 *
 * @example
 * interface RootState {
 *   votes: SliceState
 * }
 */
export interface SliceState {
  /** The format number, the kind and the depth, such as `'1/sum/2'`. */
  readonly '@@redux-tally': string
  readonly '@@data': unknown[]
}

export const MARKER = '@@redux-tally'
export const DATA = '@@data'
const FORMAT = 1

// The notes in an annotated plain display.
export const KEYS = '@@keys'
export const VALUES = '@@values'

export interface Marker {
  readonly kind: string
  readonly depth: number
  /** Whether the state is an annotated plain display, whose keys stand beside the marker. */
  readonly isPlain: boolean
}

export function toMarker(kind: string, depth: number): string {
  return `${FORMAT}/${kind}/${depth === ANY_DEPTH ? 'any' : depth}`
}

export function toState(marker: string, tree: readonly unknown[]): SliceState {
  return { '@@redux-tally': marker, '@@data': tree as unknown[] }
}

/**
 * Either field will do, so that a state which has lost the other is not taken for a record. A table
 * starts with an array, which tells it from nearly any group that happens to have that key.
 */
export function looksLikeState(value: unknown): value is Fields {
  if (!isPlainObject(value)) return false
  const data = value[DATA]
  return typeof value[MARKER] === 'string' || (isArray(data) && isArray(data[0]))
}

/** Whether the field `_persist` of a plain object is redux-persist's, and not a key. */
export function isPersistInfo(field: unknown): boolean {
  return isPlainObject(field) && typeof field.rehydrated === 'boolean'
}

export function strayField(state: object): string | undefined {
  for (const name in state) if (name !== MARKER && name !== DATA && name !== '_persist') return name
  return undefined
}

/** Checks everything at the root but the data. */
export function readMarker(state: Fields): Marker {
  const marker = state[MARKER]
  const [, format, rest = ''] = (typeof marker === 'string' && /^(\d+)(.*)/s.exec(marker)) || []
  if (Number(format) > FORMAT) {
    refuse(
      'INVALID_STATE',
      `the state is in format ${format}, newer than this version reads. Upgrade redux-tally.`,
    )
  }
  const [, kind, depth, plain] = /^\/([a-z]+)\/(any|[1-9]\d*)(\/plain)?$/.exec(rest) ?? []
  if (format !== String(FORMAT) || !kind) {
    const rule = `the state is damaged: its marker must look like "1/sum/1"`
    mismatch('INVALID_STATE', rule, marker, 'Restore an intact copy.')
  }
  const stray = strayField(state)
  if (stray !== undefined && !plain) {
    refuse(
      'INVALID_STATE',
      `the state has the field ${quote(stray)} beside its marker. If redux-persist merged in data from a hand-written slice, add the migrate recipe from docs/recipes.md.`,
    )
  }
  return { kind, depth: depth === 'any' ? ANY_DEPTH : Number(depth), isPlain: !!plain }
}
