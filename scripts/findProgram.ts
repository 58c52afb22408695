import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

interface Places {
  /** The environment variable that overrides the search. */
  readonly variable: string
  /** What the program may be called on PATH. */
  readonly names: readonly string[]
  /** Where else it may be. */
  readonly paths: readonly string[]
}

export function findProgram({ variable, names, paths }: Places): string | undefined {
  const { [variable]: given, PATH = '' } = process.env
  if (given) {
    if (existsSync(given)) return given
    throw new Error(`${variable} is ${given}, which does not exist.`)
  }
  const suffix = process.platform === 'win32' ? '.exe' : ''
  const onPath = PATH.split(delimiter).flatMap((dir) =>
    names.map((name) => join(dir, name + suffix)),
  )
  return [...onPath, ...paths].find((path) => existsSync(path))
}
