// A string that is equal for equal prefixes, so that an inline path is no new dependency.

import { skipToken, type Prefix, type SkipToken } from 'redux-tally'
import { isSkipped } from '../../core/src/internal.js'

const SKIPPED = 'skipped'

export function toPrefixId(prefix: unknown): string {
  const isKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number'
  if ([prefix].flat().every(isKey)) return JSON.stringify(prefix)
  // A bad key is left for the selector to refuse, with a better message than JSON's.
  return isSkipped(prefix) ? SKIPPED : ''
}

export function fromPrefixId(id: string): Prefix<unknown> | SkipToken {
  return id === SKIPPED ? skipToken : JSON.parse(id)
}
