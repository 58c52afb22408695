import type { Key } from '../keys.js'

// Two property names do not survive in state: Immer drops `__proto__`, and the DevTools parser
// takes `$jsan` for its own. They gain a `~`, and so does whatever already looks like the result.
const UNSAFE_NAME = /^~*(?:__proto__|\$jsan)$/

function isUnsafe(name: string): boolean {
  // The first character clears nearly every name, at a fraction of the pattern's cost.
  const first = name[0]
  return (first === '_' || first === '$' || first === '~') && UNSAFE_NAME.test(name)
}

export function escapeName(key: Key): string {
  return typeof key === 'number' ? String(key) : isUnsafe(key) ? `~${key}` : key
}

export function unescapeName(name: string): string {
  return isUnsafe(name) ? name.replace('~', '') : name
}
