import { isDraft } from '@reduxjs/toolkit'
import { mismatch, refuse } from '../errors.js'
import { ANY_DEPTH, checkAddress, otherSpelling, showKey, type Key, type Path } from '../keys.js'
import { hasOwn, isMap, isPlainObject, setOwn, type Fields } from '../objects.js'

/** A plain object, a `Map`, or an Immer draft of either. */
export type Mapping = Fields | Map<unknown, unknown>

function isMapping(value: unknown): value is Mapping {
  return isMap(value) || isPlainObject(value)
}

export function checkMapping(mapping: unknown): Mapping {
  if (isMapping(mapping)) return mapping
  mismatch('INVALID_SOURCE', 'mapping must be a plain object or a Map', mapping)
}

export function checkPath(key: unknown): Path {
  return checkAddress(key, ANY_DEPTH) as Path
}

/** The key as a `Map` already spells it, since `1` and `'1'` are one key. */
export function spelledIn(map: ReadonlyMap<unknown, unknown>, key: Key): Key {
  if (map.has(key)) return key
  const other = otherSpelling(key)
  return other !== undefined && map.has(other) ? other : key
}

function holds(mapping: Mapping, key: Key): boolean {
  return isMap(mapping) ? mapping.has(spelledIn(mapping, key)) : hasOwn(mapping, key)
}

function getOwn(mapping: Mapping, key: Key): unknown {
  if (isMap(mapping)) return mapping.get(spelledIn(mapping, key))
  return hasOwn(mapping, key) ? mapping[key] : undefined
}

function putOwn(mapping: Mapping, key: Key, value: unknown): void {
  if (Object.isFrozen(mapping)) {
    refuse('INVALID_SOURCE', 'the mapping is frozen. Write to a copy, or to a draft in a reducer.')
  }
  if (isMap(mapping)) return void mapping.set(spelledIn(mapping, key), value)
  if (key === '__proto__' && isDraft(mapping) && !hasOwn(mapping, key)) {
    refuse(
      'INVALID_KEY',
      'an Immer draft of an object cannot take the key "__proto__". Use a Map or a slice.',
    )
  }
  setOwn(mapping, key, value)
}

/** The deepest mapping that exists along a path, and the keys that remain. */
function descend(root: Mapping, path: Path): [mapping: Mapping, rest: Path] {
  let mapping = root
  let level = 0
  for (; level < path.length - 1; level++) {
    const child = getOwn(mapping, path[level]!)
    if (child === undefined) break
    if (!isMapping(child)) {
      const rule = `the value at ${showKey(path.slice(0, level + 1))} must be an object or a Map to have keys below it`
      mismatch('INVALID_VALUE', rule, child)
    }
    mapping = child
  }
  return [mapping, path.slice(level)]
}

/** What a path holds, found without creating anything. */
export function lookUp(root: Mapping, path: Path): { value: unknown } | undefined {
  const [mapping, [key, ...below]] = descend(root, path)
  return below.length === 0 && holds(mapping, key!) ? { value: getOwn(mapping, key!) } : undefined
}

/** Missing levels are built aside and attached in one assignment, so a failure changes nothing. */
export function storeAt(root: Mapping, path: Path, value: unknown): void {
  const [mapping, [key, ...below]] = descend(root, path)
  const branch = below.reduceRight((child, childKey) => {
    const level: Mapping = isMap(mapping) ? new Map() : {}
    putOwn(level, childKey, child)
    return level
  }, value)
  putOwn(mapping, key!, branch)
}
