import { ANY_DEPTH } from '../keys.js'
import { checkPathLength } from '../limits.js'
import { isArray, isMap } from '../objects.js'
import { entriesOf, isNested, type Nested, type SourceReader } from './source.js'

/** The name of a node's own value in nested objects of any depth. */
export const OWN_VALUE = '$value'
/** A real key that matches is written with one more `$`. */
export const LIKE_OWN_VALUE = /^\$+value$/

/** `checkBranch` refuses an object at a path if it could be a value, not only a branch. */
export function nestedReader(
  depth: number,
  checkBranch?: (path: readonly unknown[]) => void,
): SourceReader['readNested'] {
  return (source, take, countItem) => {
    function readLevel(level: Nested, prefix: readonly unknown[]): void {
      checkPathLength(prefix.length + 1)
      const mayEscape = depth === ANY_DEPTH && !isMap(level)
      for (const [name, value] of entriesOf(level)) {
        const isEscaped = mayEscape && LIKE_OWN_VALUE.test(name as string)
        if (isArray(name)) take(prefix.concat(name), value)
        else if (isEscaped && name === OWN_VALUE) take(prefix, value)
        else readChild([...prefix, isEscaped ? (name as string).slice(1) : name], value)
      }
    }

    function readChild(path: readonly unknown[], child: unknown): void {
      if (path.length === depth || !isNested(child)) return void take(path, child)
      if (depth === ANY_DEPTH && !isMap(child)) checkBranch?.(path)
      countItem()
      readLevel(child, path)
    }

    readLevel(source, [])
  }
}
