import { looksLikeState } from '../format.js'
import { isArray, isPlainObject, setOwn, shallowCopy, type Fields } from '../objects.js'

/** Shows a slice's state, found somewhere in `root`. What it cannot show, it gives back. */
export type Display = (state: Fields, root: unknown) => Fields

/** Makes a function that replaces every slice state in a root state, and shares all the rest. */
export function createSanitizer(display: Display): (root: unknown) => unknown {
  const shown = new WeakMap<object, unknown>()

  function showParts(node: object, root: unknown): object {
    let result = node
    for (const [name, part] of Object.entries(node)) {
      const shownPart = show(part, root)
      if (Object.is(shownPart, part)) continue
      if (result === node) result = shallowCopy(node)
      setOwn(result, name, shownPart)
    }
    return result
  }

  function show(node: unknown, root: unknown): unknown {
    if (!isArray(node) && !isPlainObject(node)) return node
    if (!shown.has(node)) {
      shown.set(node, node) // Ends a cycle in the app's state.
      shown.set(node, looksLikeState(node) ? display(node, root) : showParts(node, root))
    }
    return shown.get(node)
  }

  return (root) => show(root, root)
}
