// Runs a real server as a child process on loopback, for the tests and the benchmark.

import { spawn } from 'node:child_process'
import getPort from 'get-port'

export const LOOPBACK = '127.0.0.1'

export interface ServerOptions {
  readonly command: string
  readonly args: readonly string[]
  /** All that it gets, besides `PATH`. */
  readonly env?: Readonly<Record<string, string>>
  /** What it prints once it listens. */
  readonly ready: string
}

export interface ServerProcess {
  /** Ends it without warning, as a crash would, and waits until it is gone. */
  kill(): Promise<void>
}

export function freePort(): Promise<number> {
  return getPort({ host: LOOPBACK })
}

export function startServer({ command, args, env, ready }: ServerOptions): Promise<ServerProcess> {
  const child = spawn(command, args, { env: { PATH: process.env.PATH, ...env } })
  const crash = (): void => void child.kill('SIGKILL')
  process.once('exit', crash)
  const closed = new Promise<void>((resolve) => child.once('close', () => resolve()))
  child.once('close', () => process.off('exit', crash))

  return new Promise((resolve, reject) => {
    let output = ''
    child.stderr.pipe(process.stderr, { end: false })
    child.stdout.on('data', (chunk) => {
      output += String(chunk)
      if (output.includes(ready)) resolve({ kill: () => (crash(), closed) })
    })
    child.once('error', reject)
    child.once('close', () => reject(new Error(`${command} ended before it listened.\n${output}`)))
  })
}
