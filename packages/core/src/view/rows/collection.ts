import { current, isDraft } from '@reduxjs/toolkit'
import { mismatch, refuse } from '../../errors.js'
import { looksLikeState } from '../../format.js'
import type { Key } from '../../keys.js'
import { identity, isArray, isMap, isPlainObject } from '../../objects.js'
import { align } from './align.js'
import { Spot, type Changes } from './spot.js'

/** Brings the spots under one root in line with each new source. */
export type Follower<Source> = (source: Source) => void

/** A collection as a sequence. Rows are known by their ids, or where there are none by themselves. */
interface Rows {
  readonly tokens: readonly unknown[]
  readonly rowAt?: (index: number) => unknown
}

const ADVICE = 'Return an array, an entity state, an object or a Map; or undefined while it loads.'

/** V8 reads a frozen array, such as Immer's, several times as slowly as it copies and reads it. */
function unfrozen(items: readonly unknown[]): readonly unknown[] {
  return Object.isFrozen(items) ? [...items] : items
}

function toRows(given: unknown): Rows {
  const source: unknown = isDraft(given) ? current(given) : (given ?? [])
  if (isArray(source)) return { tokens: unfrozen(source) }
  if (isMap(source)) {
    const rows = [...source.values()]
    return { tokens: [...source.keys()], rowAt: (index) => rows[index] }
  }
  if (looksLikeState(source)) {
    refuse('INVALID_SOURCE', "from gave a slice's state. Pass the slice itself as from.")
  }
  if (!isPlainObject(source)) mismatch('INVALID_SOURCE', 'from must give rows', source, ADVICE)
  const { ids, entities } = source
  const isEntityState = isArray(ids) && isPlainObject(entities)
  const tokens = isEntityState ? unfrozen(ids) : Object.keys(source)
  const rows = isEntityState ? entities : source
  return { tokens, rowAt: (index) => rows[tokens[index] as Key] }
}

/** Follows what a selector gives: an array, an entity adapter's state, an object or a `Map`. */
export function followCollection(root: Spot, changes: Changes): Follower<unknown> {
  let held: unknown[] = []
  let hadIds = false

  return (source) => {
    const { tokens, rowAt } = toRows(source)
    const hasIds = rowAt !== undefined
    if (hasIds !== hadIds) held = align(root, held, [], changes, identity)
    hadIds = hasIds

    held = align(root, held, tokens, changes, (spot, index) =>
      rowAt
        ? changes.setRow(spot, rowAt(index), tokens[index])
        : changes.setRow(spot, tokens[index]),
    )
    if (!rowAt) return
    const spots = root.below as Spot[]
    for (let index = 0; index < tokens.length; index++) {
      const row = rowAt(index)
      if (!Object.is(spots[index]!.row, row)) changes.setRow(spots[index]!, row, tokens[index])
    }
  }
}
