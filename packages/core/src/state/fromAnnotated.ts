// Opens what devtools/annotatedForm.ts shows. docs/stored-format.md is the specification.

import { escapeName } from '../collections/escapeName.js'
import { KEYS, VALUES } from '../format.js'
import { OWN_VALUE } from '../input/nestedSource.js'
import { ANY_DEPTH } from '../keys.js'
import { isPlainObject, type Fields } from '../objects.js'

/** Names that are not keys. A key that matches is written with `~` in front. */
export const RESERVED_NAME = /^(@@|_persist$|\$value$)/

/** A level of an annotated display as a readable table, which has yet to be checked. */
export function fromAnnotated(level: Fields, depth: number): unknown {
  const objectValues = new Set(level[VALUES] as string[])
  const keys: string[] = []
  const nodes: Fields = {}
  for (const [name, part] of Object.entries(level)) {
    if (RESERVED_NAME.test(name)) continue
    const key = name.replace(/^~/, '')
    const children =
      depth > 1 && isPlainObject(part) && !objectValues.has(name) && fromAnnotated(part, depth - 1)
    keys.push(key)
    nodes[escapeName(key)] = depth === ANY_DEPTH ? toMixedNode(part, children) : children || part
  }
  return [level[KEYS] ?? keys, nodes]
}

function toMixedNode(part: unknown, children: unknown): Fields {
  if (!children) return { value: part }
  const value = (part as Fields)[OWN_VALUE]
  return value === undefined ? { children } : { value, children }
}
