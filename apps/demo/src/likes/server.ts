// The server's logic. npm start runs it in Node, behind HTTP
// and a WebSocket. The static site runs it in the page.

import { FIRST_COUNTS, POSTS, type Post } from './posts.js'

export const MAX_DELAY_MS = 5000
export const MAX_CROWD = 5

/** A post's count, and the request that brought it there. */
export interface Liked {
  readonly post: Post
  readonly count: number
  readonly requestId?: string
}

export type Push = { readonly counts: Record<Post, number> } | Liked

export interface Client {
  /** Simulates this many likes a second from other people. */
  setCrowd(perSecond: number): void
  leave(): void
}

export interface Server {
  /** Answers POST /likes?post&requestId&delayMs&failPercent. */
  like(query: URLSearchParams): Promise<Response>
  /** Pushes all the counts, and from then on each like. */
  join(send: (push: Push) => void): Client
}

export function createServer(): Server {
  const counts = { ...FIRST_COUNTS }
  const clients = new Set<(push: Push) => void>()

  function count(like: Omit<Liked, 'count'>): Liked {
    const liked = { ...like, count: ++counts[like.post] }
    for (const send of clients) send(liked)
    return liked
  }

  return {
    async like(query) {
      const post = POSTS.find((known) => known === query.get('post'))
      const requestId = query.get('requestId')
      if (!post || !requestId) return new Response(null, { status: 400 })

      const delayMs = Math.min(Number(query.get('delayMs')) || 0, MAX_DELAY_MS)
      await new Promise((resolve) => setTimeout(resolve, delayMs))
      const fails = 100 * Math.random() < Number(query.get('failPercent'))
      return fails ? new Response(null, { status: 503 }) : Response.json(count({ post, requestId }))
    },

    join(send) {
      let crowd: ReturnType<typeof setInterval> | undefined
      const likeAny = () => count({ post: POSTS[Math.floor(Math.random() * POSTS.length)]! })

      clients.add(send)
      send({ counts: { ...counts } })
      return {
        setCrowd(perSecond) {
          clearInterval(crowd)
          if (perSecond >= 1) crowd = setInterval(likeAny, 1000 / Math.min(perSecond, MAX_CROWD))
        },
        leave() {
          clearInterval(crowd)
          clients.delete(send)
        },
      }
    },
  }
}
