import type { SkipToken as QuerySkipToken } from '@reduxjs/toolkit/query'

/**
 * The type of {@link skipToken}.
 *
 * @example
 * const key: string | SkipToken = chat?.id ?? skipToken
 */
export type SkipToken = QuerySkipToken

/**
 * Stands for a key that is not known yet. A read then gives what a missing key would, and a hook
 * subscribes to nothing. It is RTK Query's own symbol, so either import will do.
 *
 * @example
 * const count = useTally(unread, chat?.id ?? skipToken)
 */
export const skipToken: SkipToken = /* @__PURE__ */ Symbol.for('RTKQ/skipToken') as SkipToken

/** Whether a key or a path is the token, or holds it. */
export function isSkipped(key: unknown): boolean {
  return key === skipToken || (Array.isArray(key) && key.includes(skipToken))
}
