// A view may be read inside a reducer. A draft changes in place and is then revoked, so the view
// works on a snapshot of it.

import { current, isDraft } from '@reduxjs/toolkit'
import { isPlainObject } from '../../objects.js'

export function snapshotOf(value: unknown): unknown {
  return isDraft(value) ? current(value) : value
}

/** A slice's reducer has only its own state, so it makes up a root, such as `{ todos: draft }`. */
export function snapshotOfRoot(root: unknown): unknown {
  if (isDraft(root) || !isPlainObject(root) || !Object.values(root).some(isDraft)) {
    return snapshotOf(root)
  }
  return Object.fromEntries(Object.entries(root).map(([name, part]) => [name, snapshotOf(part)]))
}
