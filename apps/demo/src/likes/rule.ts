// The referee's one rule, for both sides: a count is what the
// server said, with each of your likes once, unless it failed.

import type { Counts, Post } from './posts'
import type { Receipt } from './server'

/** Times are places in the history. */
export interface Like {
  readonly id: string
  readonly post: Post
  /** What this page knows. Another tab's like has none. */
  page?: 'liked' | 'succeeded' | 'failed'
  startedAt?: number
  endedAt?: number
  /** What the server did, and the count that it made. */
  server?: Receipt['type']
  count?: number | undefined
}

export interface Answer {
  readonly counts: Counts
  readonly askedAt: number
  readonly answeredAt: number
}

export interface Range {
  readonly least: number
  readonly most: number
}

/** Counts only grow, so an answer holds the likes up to its count. */
export const lacks = ({ counts }: Answer, { post, count = Infinity }: Like): boolean =>
  count > counts[post]

export const overlaps = ({ askedAt, answeredAt }: Answer, like: Like): boolean =>
  like.page !== 'failed' && like.startedAt! < answeredAt && (like.endedAt ?? Infinity) > askedAt

// While the page and the server disagree, as when a reply is lost,
// a like may show or not.
export const mustShow = ({ page, server }: Like): boolean =>
  page !== 'failed' && server !== 'refused'
export const mayShow = ({ page, server }: Like): boolean =>
  page !== 'failed' || server === 'received' || server === 'counted'

/**
 * No page can tell if an answer holds a like that it overlaps, so
 * such an answer may be passed over. Any other must be believed.
 */
export function rightCounts(post: Post, likes: readonly Like[], answers: readonly Answer[]): Range {
  const onTop = (answer: Answer, shows: (like: Like) => boolean) =>
    answer.counts[post] + likes.filter((like) => shows(like) && lacks(answer, like)).length
  const clear = answers.filter((answer) => !likes.some((like) => overlaps(answer, like)))
  return {
    least: Math.max(...clear.map((answer) => onTop(answer, mustShow))),
    most: Math.max(...answers.map((answer) => onTop(answer, mayShow))),
  }
}
