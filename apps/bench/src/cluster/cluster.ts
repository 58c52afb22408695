import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { freePort, LOOPBACK, startServer, type ServerProcess } from '../../../../scripts/servers'

interface Member extends ServerProcess {
  readonly url: string
}

export interface Cluster {
  readonly members: readonly [Member, Member]
  stop(): Promise<void>
}

/** `undefined` if there is no `redis-server` to run. */
export function redisVersion(): string | undefined {
  const { stdout, error } = spawnSync('redis-server', ['--version'], { encoding: 'utf8' })
  return error ? undefined : (/v=(\S+)/.exec(stdout)?.[1] ?? stdout.trim())
}

async function startMember(redisPort: number): Promise<Member> {
  const port = await freePort()
  const program = fileURLToPath(new URL('server.ts', import.meta.url))
  const { kill } = await startServer({
    command: process.execPath,
    args: ['--import', import.meta.resolve('tsx'), program, `${port}`, `${redisPort}`],
    ready: 'listening',
  })
  return { url: `ws://${LOOPBACK}:${port}`, kill }
}

/** Two Hocuspocus servers, joined by a Redis that saves nothing. */
export async function startCluster(): Promise<Cluster> {
  const port = await freePort()
  const redis = await startServer({
    command: 'redis-server',
    args: ['--bind', LOOPBACK, '--port', `${port}`, '--save', ''],
    ready: 'Ready to accept connections',
  })
  const members = await Promise.all([startMember(port), startMember(port)])
  return {
    members,
    async stop() {
      for (const server of [...members, redis]) await server.kill()
    },
  }
}
