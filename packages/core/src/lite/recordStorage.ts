// docs/stored-format.md is the specification.

import { current, isDraft } from '@reduxjs/toolkit'
import { mismatch, refuse, withContext } from '../errors.js'
import { isPersistInfo, MARKER } from '../format.js'
import { checkKey, showKey, type Path } from '../keys.js'
import { cached, identity, isObject, isPlainObject, type Fields } from '../objects.js'
import type { SkipBlank, WithoutBlanks } from '../state/blanks.js'
import { getOwn, type LiteKind, type LiteRecord } from './liteRecord.js'

export function refuseFullState(): never {
  refuse('INVALID_STATE', 'this state needs the full entry. Import the slice from redux-tally.')
}

interface RecordStorage {
  /** The data in a state. One that this slice did not write is checked in full, once. */
  open(state: unknown): LiteRecord
  wrap(data: LiteRecord): LiteRecord
}

/** redux-persist copies by assignment, which makes what is under `__proto__` the prototype. */
const isLevel = (node: unknown): node is Fields =>
  isPlainObject(node) ||
  (isObject(node) && typeof getOwn(Object.getPrototypeOf(node), 'constructor') !== 'function')

export function createRecordStorage(
  { verify, undraft = identity, endAction }: LiteKind,
  depth: number,
  withoutBlanks: WithoutBlanks,
): RecordStorage {
  // For each level, since redux-persist makes the top anew on each action, but not the rest.
  const opened = Array.from({ length: depth }, () => new WeakMap<object, LiteRecord>())

  /** Freezes a level with the copies below it, and notes that they need no check. */
  function seal(level: LiteRecord, at: number): LiteRecord {
    if (at + 1 < depth && Object.isExtensible(level)) {
      for (const child of Object.values(level)) {
        if (Object.isExtensible(child)) seal(child as LiteRecord, at + 1)
      }
    }
    opened[at]!.set(Object.freeze(level), level)
    return level
  }

  function check(level: Fields, prefix: Path, skipBlank: SkipBlank): LiteRecord {
    const data = { ...level }
    if (prefix.length === 0 && isPersistInfo(data._persist)) delete data._persist
    for (const key of Object.keys(data)) {
      const path = [...prefix, key]
      const address = depth > 1 ? path : key
      const given = data[key]
      const node: unknown = isDraft(given) ? current(given) : given
      const isLast = path.length === depth
      try {
        checkKey(key)
        if (isLast) {
          verify((data[key] = undraft(node)))
        } else if (!isLevel(node)) {
          mismatch('INVALID_STATE', `a slice of depth ${depth} needs an object here`, node)
        }
      } catch (error) {
        if (!skipBlank(node, address)) {
          throw withContext(
            error,
            `the state is damaged at key ${showKey(address)}`,
            'INVALID_STATE',
          )
        }
        delete data[key]
        continue
      }
      if (isLast) continue
      const below = cached(opened[path.length]!, node as Fields, () =>
        check(node as Fields, path, skipBlank),
      )
      if (Object.keys(below).length > 0) data[key] = below
      else delete data[key]
    }
    return seal(data, prefix.length)
  }

  return {
    open(given) {
      // For an action that threw or changed nothing, and so never came to `wrap`.
      endAction?.()
      const state: unknown = isDraft(given) ? current(given) : given
      if (!isLevel(state)) {
        mismatch('INVALID_STATE', 'the state must be an object', state, 'Check preloadedState.')
      }
      return cached(opened[0]!, state, () =>
        typeof state[MARKER] === 'string'
          ? refuseFullState()
          : withoutBlanks((skipBlank) => check(state, [], skipBlank)),
      )
    },
    wrap(data) {
      endAction?.()
      return seal(data, 0)
    },
  }
}
