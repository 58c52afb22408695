import type { Tree } from '../../collections/tree.js'
import { Result, type ResultParts } from '../cells/result.js'
import type { Follower } from '../rows/collection.js'
import { fileRow, type Questions } from '../rows/filing.js'
import { forEachWrite, Spot, type Changes } from '../rows/spot.js'

export interface RecountParts<Source, Stored> extends ResultParts<Stored> {
  readonly questions: Questions
  follow(root: Spot, changes: Changes): Follower<Source>
}

/** Past this many changes, and this share of all writes, it is quicker to file them all anew. */
const FEW_CHANGES = 32
const SMALL_SHARE = 0.125

/** Makes a function from each new source to its tree, at the cost of the rows that differ. */
export function createRecount<Source, Stored>(
  parts: RecountParts<Source, Stored>,
): (source: Source, shown: Tree<Stored>) => Tree<Stored> {
  const { schema, questions, report } = parts
  const root = new Spot(undefined, 0)
  const result = new Result(parts)
  const addWrite = (write: Spot): void => result.add(write)
  const removeWrite = (write: Spot): void => result.remove(write)
  /** They are filed at the end, when every spot has its new place. */
  let added: Spot[] = []
  let changesLeft = 0

  const changes: Changes = {
    setRow(spot, row, id) {
      changes.remove(spot)
      spot.row = row
      try {
        fileRow(spot, id, questions, schema)
        changes.add(spot)
      } catch (error) {
        report(error, spot)
      }
    },
    expect(count) {
      if (count > changesLeft) changesLeft = -1
    },
    remove(spot) {
      if (--changesLeft >= 0) forEachWrite(spot, removeWrite)
    },
    add(spot) {
      if (changesLeft >= 0) added.push(spot)
    },
  }
  const follow = parts.follow(root, changes)

  return (source, shown) => {
    changesLeft = Math.floor(FEW_CHANGES + result.size * SMALL_SHARE)
    follow(source)
    if (changesLeft < 0) result.replaceAll(root)
    else for (const spot of added) forEachWrite(spot, addWrite)
    added = []
    return result.toTree(shown)
  }
}
