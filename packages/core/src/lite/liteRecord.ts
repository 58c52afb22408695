// A lite slice's data is objects within objects, `depth` levels of them. None below the top is empty.

import type { Kind } from '../accumulators/kind.js'
import { toPath, type Address, type Key, type Path } from '../keys.js'
import { hasOwn } from '../objects.js'

/** One level. Its fields are further levels, or at the last, stored values. */
export type LiteRecord = Readonly<Record<Key, unknown>>

export interface LiteKind<Value = unknown, Input = unknown, Stored = unknown> extends Kind<
  Value,
  Input,
  Stored
> {
  /** For a kind that changes its own copies in place during an action: freezes them. */
  readonly endAction?: () => void
}

export const EMPTY_RECORD: LiteRecord = /* @__PURE__ */ Object.freeze({})

/** A missing level has no fields. */
export function getOwn(level: unknown, key: Key): unknown {
  return level && hasOwn(level, key) ? (level as LiteRecord)[key] : undefined
}

/** The value at a key or a path, or the level at a prefix. */
export function nodeAt<Node>(data: LiteRecord, address: Address): Node | undefined {
  return toPath(address).reduce(getOwn, data) as Node | undefined
}

/** The values in a node with `below` levels in it, depth first. Their paths start with `prefix`. */
export function valuesIn<Stored>(
  node: unknown,
  below: number,
  prefix: Path = [],
): { path: Path; stored: Stored }[] {
  if (node === undefined) return []
  if (below === 0) return [{ path: prefix, stored: node as Stored }]
  return Object.entries(node as LiteRecord).flatMap(([key, child]) =>
    valuesIn(child, below - 1, [...prefix, key]),
  )
}
