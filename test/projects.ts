// Where the repository is, and how tests run its tools.

import { exec } from 'node:child_process'
import { join } from 'node:path'

export const ROOT = join(import.meta.dirname, '..')
export const bin = (name) => `"${join(ROOT, 'node_modules/.bin', name)}"`

/** Gives all that the command printed, and throws it if the command fails. */
export function run(command, cwd): Promise<string> {
  // npm's own variables would point a nested npm at this repository.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|NODE_PATH)/i.test(name),
    ),
  )
  return new Promise((resolve, reject) => {
    exec(command, { cwd, env }, (error, stdout, stderr) =>
      error ? reject(new Error(`${command}\n${stdout}${stderr}`)) : resolve(stdout + stderr),
    )
  })
}
