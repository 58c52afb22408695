import { current, isDraft } from '@reduxjs/toolkit'
import type { Kind } from '../accumulators/kind.js'
import type { Table } from '../collections/table.js'
import { withContext, mismatch } from '../errors.js'
import {
  DATA,
  isPersistInfo,
  looksLikeState,
  MARKER,
  readMarker,
  strayField,
  toMarker,
  toState,
  type SliceState,
} from '../format.js'
import { cached, isObject, isPlainObject, type Fields } from '../objects.js'
import type { SkipBlank, WithoutBlanks } from './blanks.js'
import { developmentChecks } from './development.js'
import { refuseMarker, verifyData } from './verifyState.js'

/** Goes between one slice's states and the trees in them. */
export interface Storage {
  readonly marker: string
  /** Whether a state with this marker is of the slice's own family and depth. */
  fits(marker: unknown): boolean
  /** What is kept of a value when a plain object is opened as state. */
  constrain(stored: unknown): unknown
  /** Whether this slice wrote the state, or has checked it. */
  knows(state: unknown): state is Fields
  /** The tree in a state. One that this slice did not write is checked in full, once. */
  open(state: unknown): Table
  /** Checks in full, even a state that was seen before, and refuses a blank value too. */
  verify(state: Fields): Table
  wrap(tree: Table): SliceState
  /** In development, freezes a restored state in place. Any fault is left for `open` to report. */
  freezeRestored(state: unknown): void
}

interface StorageRules extends Pick<Storage, 'constrain'> {
  readonly kind: Kind
  readonly depth: number
}

export function createStorage(
  { kind, depth, constrain }: StorageRules,
  fromSource: (source: Fields, skipBlank?: SkipBlank) => Table,
  withoutBlanks: WithoutBlanks,
): Storage {
  const marker = toMarker(kind.name, depth)
  const development = developmentChecks()
  const family = kind.family ?? [kind.name]
  const markers: unknown[] = family.map((name) => toMarker(name, depth))
  const fits = (found: unknown): boolean => markers.includes(found)
  // Beside the trees and not on them, so that neither a draft nor a copy passes for one.
  const checked = new WeakSet<Table>()
  const converted = new WeakMap<object, Table>()

  function knows(state: unknown): state is Fields {
    if (!isObject(state) || !fits((state as Fields)[MARKER])) return false
    const tree = (state as Fields)[DATA]
    return checked.has(tree as Table) && strayField(state) === undefined
  }

  function open(state: unknown): Table {
    if (knows(state)) return state[DATA] as Table
    if (isDraft(state)) return open(current(state))
    if (!isPlainObject(state)) {
      mismatch('INVALID_STATE', 'the state must be an object', state, 'Check preloadedState.')
    }
    const check = looksLikeState(state) ? verify : convert
    const data = state[DATA]
    if (isDraft(data)) return open({ ...state, [DATA]: current(data) })
    return cached(converted, state, () => withoutBlanks((skipBlank) => check(state, skipBlank)))
  }

  function verify(state: Fields, skipBlank?: SkipBlank): Table {
    const found = readMarker(state)
    if (found.depth === depth && found.kind === 'custom' && kind.opensCustom) {
      try {
        // By its data, since redux-persist makes the root anew on each action.
        const data = Object(found.isPlain ? state : state[DATA]) as object
        return skipBlank
          ? cached(converted, data, () => fromSource(state, skipBlank))
          : fromSource(state)
      } catch {
        // It is refused below, as another slice's.
      }
    }
    if (found.depth !== depth || !family.includes(found.kind)) refuseMarker(state[MARKER], marker)
    const tree = verifyData(state, found, kind, development?.freezeJson, skipBlank)
    checked.add(tree)
    development?.freezeState(tree)
    return tree
  }

  function convert(state: Fields, skipBlank?: SkipBlank): Table {
    const { _persist, ...rest } = state
    try {
      const tree = fromSource(isPersistInfo(_persist) ? rest : state, skipBlank)
      development?.freezeDeeply(state)
      return tree
    } catch (error) {
      const where =
        'the state has no marker, and is not keys and values either (under a wrapper such as redux-undo, set selectState)'
      throw withContext(error, where, 'INVALID_STATE')
    }
  }

  function wrap(tree: Table): SliceState {
    const state = toState(marker, tree)
    checked.add(tree)
    development?.freezeState(state)
    return state
  }

  function freezeRestored(state: unknown): void {
    if (!development || isDraft(state)) return
    try {
      open(state)
    } catch {
      // Another slice's action must not fail on this slice's state.
    }
  }

  return { marker, fits, constrain, knows, open, verify, wrap, freezeRestored }
}
