import type { Key } from '../keys.js'

/**
 * FNV-1a over the key's UTF-16 code units, then MurmurHash3's finaliser, because FNV alone mixes
 * its low bits poorly. Saved states depend on this: it can never change within a format.
 */
export function hashKey(key: Key): number {
  const text = typeof key === 'string' ? key : String(key)
  let hash = 0x811c9dc5 | 0
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return hash ^ (hash >>> 16)
}
