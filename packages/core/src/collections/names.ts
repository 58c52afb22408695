import type { Key } from '../keys.js'

// Two property names do not survive in state: Immer drops `__proto__`, and the DevTools parser
// takes `$jsan` for its own. They gain a `~`, and so does whatever already looks like the result.
const UNSAFE_NAME = /^~*(?:__proto__|\$jsan)$/

export function escapeName(key: Key): string {
  return typeof key === 'number' ? String(key) : UNSAFE_NAME.test(key) ? `~${key}` : key
}

export function unescapeName(name: string): string {
  return UNSAFE_NAME.test(name) ? name.replace('~', '') : name
}
