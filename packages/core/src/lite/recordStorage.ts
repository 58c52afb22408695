// docs/stored-format.md is the specification.

import { current, isDraft } from '@reduxjs/toolkit'
import { mismatch, quote, refuse, withContext } from '../errors.js'
import { isPersistInfo, MARKER } from '../format.js'
import { checkKey } from '../keys.js'
import { cached, identity, isArray, isObject, isPlainObject, type Fields } from '../objects.js'
import type { SkipBlank, WithoutBlanks } from '../state/blanks.js'
import type { LiteKind, LiteRecord } from './liteRecord.js'

export function refuseFullState(): never {
  refuse('INVALID_STATE', 'this state needs the full entry. Import the slice from redux-tally.')
}

interface RecordStorage {
  /** The data in a state. One that this slice did not write is checked in full, once. */
  open(state: unknown): LiteRecord
  wrap(data: LiteRecord): LiteRecord
}

export function createRecordStorage(
  { verify, undraft = identity, endAction }: LiteKind,
  withoutBlanks: WithoutBlanks,
): RecordStorage {
  const opened = new WeakMap<object, LiteRecord>()

  function check(state: Fields, skipBlank: SkipBlank): LiteRecord {
    if (typeof state[MARKER] === 'string') refuseFullState()
    const data = { ...state }
    if (isPersistInfo(data._persist)) delete data._persist
    for (const key of Object.keys(data)) {
      try {
        verify((data[checkKey(key)] = undraft(data[key])))
      } catch (error) {
        if (skipBlank(data[key], key)) delete data[key]
        else throw withContext(error, `the state is damaged at key ${quote(key)}`, 'INVALID_STATE')
      }
    }
    return Object.freeze(data)
  }

  return {
    open(given) {
      // For an action that threw or changed nothing, and so never came to `wrap`.
      endAction?.()
      const state: unknown = isDraft(given) ? current(given) : given
      // redux-persist copies by assignment, which makes a group under `__proto__` the prototype.
      if (
        isPlainObject(state) ||
        (isObject(state) && isArray(Object.getPrototypeOf(state)) && !isArray(state))
      ) {
        return cached(opened, state, () =>
          withoutBlanks((skipBlank) => check(state as Fields, skipBlank)),
        )
      }
      mismatch('INVALID_STATE', 'the state must be an object', state, 'Check preloadedState.')
    },
    wrap(data) {
      endAction?.()
      opened.set(Object.freeze(data), data)
      return data
    },
  }
}
