import { setTimeout } from 'node:timers/promises'
import { uniform } from '../data'
import { audit, type Audit } from './audit'
import { connectClient, haveSameUpdates } from './client'
import type { Cluster } from './cluster'

export interface Load {
  readonly clients: number
  readonly increments: number
  /** How many increments a client makes in one action, which is one Yjs update. */
  readonly burst: number
  /** When to give up. */
  readonly seconds: number
}

export interface Outcome extends Audit {
  readonly made: number
  /** How many increments had been made when a server was killed. */
  readonly killedAt: number | undefined
  readonly writingSeconds: number
  /** From the last increment until every client has them all; `undefined` if time ran out. */
  readonly convergingSeconds: number | undefined
}

const KEYS = 10
const POLL_MS = 10

/** The clients stay connected until the process exits. */
export async function runLoad({ members }: Cluster, load: Load): Promise<Outcome> {
  const [survivor, victim] = members
  const now = (): number => performance.now() / 1000
  const deadline = now() + load.seconds
  async function until(isDone: () => boolean): Promise<boolean> {
    while (now() < deadline) {
      if (isDone()) return true
      await setTimeout(POLL_MS)
    }
    return false
  }

  const events = uniform(KEYS).events.slice(0, load.increments)
  const clients = Array.from({ length: load.clients }, (_, index) =>
    connectClient(members[index % 2]!.url, survivor.url),
  )
  await until(() => clients.every((client) => client.isAcknowledged()))

  const startedAt = now()
  let made = 0
  let lastWriteAt = startedAt
  let killedAt: number | undefined
  await Promise.all(
    clients.map(async (client, index) => {
      const [start, end] = [index, index + 1].map((n) => (n * events.length) / clients.length)
      let left = Math.floor(end!) - Math.floor(start!)
      while (left > 0 && (await until(client.isAcknowledged))) {
        const burst = events.slice(made, made + Math.min(load.burst, left))
        client.incrementMany(burst)
        made += burst.length
        left -= burst.length
        lastWriteAt = now()
        if (killedAt === undefined && made >= events.length / 2) {
          killedAt = made
          await victim.kill()
        }
      }
    }),
  )
  const hasConverged = await until(() => haveSameUpdates(clients))
  const convergedAt = now()

  // A newcomer shows what the surviving server holds.
  if (hasConverged) clients.push(connectClient(survivor.url, survivor.url))
  await until(() => haveSameUpdates(clients))
  return {
    ...audit(clients, events.slice(0, made)),
    made,
    killedAt,
    writingSeconds: lastWriteAt - startedAt,
    convergingSeconds: hasConverged ? convergedAt - lastWriteAt : undefined,
  }
}
