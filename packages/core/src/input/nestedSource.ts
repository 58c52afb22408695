import { checkPathLength } from '../limits.js'
import { isArray, isMap } from '../objects.js'
import { entriesOf, isNested, type Nested, type SourceReader } from './source.js'

/** The name of a node's own value in nested objects of any depth. */
export const OWN_VALUE = '$value'
/** A real key that matches is written with one more `$`. */
export const LIKE_OWN_VALUE = /^\$+value$/

/** A level's entries. A name that is an array is all the rest of a value's path. */
type EntriesAt = (level: Nested, prefix: readonly unknown[]) => Iterable<[unknown, unknown]>

export function nestedReader(
  depth: number,
  entriesAt: EntriesAt = entriesOf,
): SourceReader['readNested'] {
  return (source, take, countItem) => {
    function readLevel(level: Nested, prefix: readonly unknown[]): void {
      checkPathLength(prefix.length + 1)
      for (const [name, child] of entriesAt(level, prefix)) {
        const path = prefix.concat(name)
        if (isArray(name) || path.length === depth || !isNested(child)) {
          take(path, child)
        } else {
          countItem()
          readLevel(child, path)
        }
      }
    }

    readLevel(source, [])
  }
}

/** `checkBranch` refuses an object at a path if it could be a value, not only a branch. */
export function anyDepthEntries(checkBranch: (path: readonly unknown[]) => void): EntriesAt {
  return (level, prefix) => {
    if (isMap(level)) return level
    if (prefix.length > 0) checkBranch(prefix)
    return Object.entries(level).map(([name, child]) => [
      name === OWN_VALUE ? [] : LIKE_OWN_VALUE.test(name) ? name.slice(1) : name,
      child,
    ])
  }
}
