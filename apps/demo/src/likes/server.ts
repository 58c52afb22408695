// The server's logic. npm start runs it in Node, behind HTTP
// and a WebSocket. The static site runs it in the page.

import { FIRST_COUNTS, POSTS, type Counts, type Post } from './posts.js'

/** The most that each condition can be. `crowd` is likes a second. */
export const LIMITS = { delayMs: 5000, failPercent: 100, lostPercent: 100, crowd: 5 }
type Conditions = typeof LIMITS

export interface Status extends Conditions {
  readonly counts: Counts
  readonly tabs: number
}

export const FIRST_STATUS: Status = {
  delayMs: 2000,
  failPercent: 30,
  lostPercent: 10,
  crowd: 1,
  counts: FIRST_COUNTS,
  tabs: 0,
}

/** What the server did with a like, and the count that it made. */
export interface Receipt {
  readonly type: 'received' | 'refused' | 'counted'
  readonly id: string
  readonly post: Post
  readonly count?: number
}

// The socket serves the sliders and the referee. Neither the
// slice nor the recipe hears it.
export type Push<Echo> = { status: Partial<Status> } | { event: Receipt | Echo }

export interface Message<Echo> {
  readonly conditions?: Partial<Conditions>
  readonly isWatching?: boolean
  /** Comes back, after the receipts for all that the server has done. */
  readonly echo?: Echo
}

export interface Server<Echo> {
  /** Answers GET /likes, and POST /likes?post&id. */
  fetch(request: Request): Promise<Response>
  join(push: (push: Push<Echo>) => void): { send(message: Message<Echo>): void; leave(): void }
}

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms))
const chance = (percent: number) => 100 * Math.random() < percent

export function createServer<Echo>(): Server<Echo> {
  type Tab = (push: Push<Echo>) => void
  const tabs = new Set<Tab>()
  const watching = new Set<Tab>()
  let status = FIRST_STATUS
  let crowd: ReturnType<typeof setInterval> | undefined

  function change(changes: Partial<Status>, except?: Tab): void {
    status = { ...status, ...changes }
    for (const tab of tabs) if (tab !== except) tab({ status: changes })
  }

  function count(post: Post): number {
    change({ counts: { ...status.counts, [post]: status.counts[post] + 1 } })
    return status.counts[post]
  }

  /** There is one crowd, however many tabs watch it. */
  function restartCrowd(): void {
    clearInterval(crowd)
    if (watching.size === 0 || status.crowd === 0) return
    const likeAny = () => count(POSTS[Math.floor(Math.random() * POSTS.length)]!)
    crowd = setInterval(likeAny, 1000 / status.crowd)
  }

  /** Acts at some moment of the delay, so requests overtake each other both ways. */
  async function slowly(act: () => Response): Promise<Response> {
    const delayMs = (status.delayMs * (1 + Math.random())) / 2
    const before = delayMs * Math.random()
    await sleep(before)
    const response = act()
    await sleep(delayMs - before)
    return response
  }

  function like(post: Post, id: string): Promise<Response> {
    const [isRefused, isLost] = [chance(status.failPercent), chance(status.lostPercent)]
    const tell = (event: Receipt) => tabs.forEach((tab) => tab({ event }))
    tell({ type: 'received', id, post })
    return slowly(() => {
      if (isRefused) tell({ type: 'refused', id, post })
      else tell({ type: 'counted', id, post, count: count(post) })
      // A lost reply is a gateway's timeout.
      return new Response(null, { status: isRefused ? 503 : isLost ? 504 : 204 })
    })
  }

  return {
    async fetch({ method, url }) {
      if (method === 'GET') return slowly(() => Response.json(status.counts))
      const query = new URL(url).searchParams
      const post = POSTS.find((known) => known === query.get('post'))
      const id = query.get('id')
      return post && id ? like(post, id) : new Response(null, { status: 400 })
    },

    join(tab) {
      tabs.add(tab)
      change({ ...status, tabs: tabs.size })
      return {
        send({ conditions, isWatching, echo }) {
          if (echo) return tab({ event: echo })
          for (const name of Object.keys(LIMITS) as (keyof Conditions)[]) {
            const value = conditions?.[name] ?? -1
            const isValid = Number.isInteger(value) && value >= 0 && value <= LIMITS[name]
            if (isValid) change({ [name]: value }, tab)
          }
          if (isWatching !== undefined) watching[isWatching ? 'add' : 'delete'](tab)
          restartCrowd()
        },
        leave() {
          tabs.delete(tab)
          watching.delete(tab)
          change({ tabs: tabs.size })
          restartCrowd()
        },
      }
    },
  }
}
