// A lite slice's data: an ordinary object. It is frozen, except while one action works on its copy.

import type { Kind } from '../accumulators/kind.js'
import { checkKey, IF_ABSENT_IN_READ, type Key } from '../keys.js'
import { hasOwn, isArray } from '../objects.js'
import { isSkipped } from '../skipToken.js'

export type LiteRecord<Stored = unknown> = Readonly<Record<Key, Stored>>

export interface LiteKind<Value = unknown, Input = unknown, Stored = unknown> extends Kind<
  Value,
  Input,
  Stored
> {
  /** For a kind that changes its own copies in place during an action: freezes them. */
  readonly endAction?: () => void
}

export const EMPTY_RECORD: LiteRecord<never> = /* @__PURE__ */ Object.freeze({})

export function getOwn<Stored>(record: LiteRecord<Stored>, key: Key): Stored | undefined {
  return hasOwn(record, key) ? record[key] : undefined
}

/** A key as a path of one, or `[]` for the whole slice. */
export function checkFlatPrefix(prefix: unknown, ifAbsent?: string): Key[] {
  const keys = isArray(prefix) && prefix.length < 2 ? [...prefix] : [prefix]
  return keys.map((key) => checkKey(key, ifAbsent))
}

/** `undefined` for a key that is skipped. */
export function keyToRead(key: unknown): Key | undefined {
  return isSkipped(key) ? undefined : checkKey(key, IF_ABSENT_IN_READ)
}
