// Ways to run the packed library: in this process, in a process of its own, or as a bundle.

import { execFileSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'vite'
import { inject } from 'vitest'

export const PROJECT: string = inject('project' as never)
export const INSTALLED = join(PROJECT, 'node_modules/redux-tally')

const { exports } = JSON.parse(readFileSync(join(INSTALLED, 'package.json'), 'utf8'))

/** The file that `import` gives for an entry such as `./plain`, relative to the package. */
export const moduleOf = (entry): string => exports[entry].import

export const importBuilt = (entry = '.') =>
  import(pathToFileURL(join(INSTALLED, moduleOf(entry))).href)

export const requireBuilt = createRequire(join(PROJECT, 'package.json'))

export function scriptsIn(folder): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.[cm]?js$/.test(file))
    .map((file) => join(folder, file))
}

/** The error that a call throws, if any. */
export function thrownBy(call): any {
  try {
    call()
  } catch (error) {
    return error
  }
}

/**
 * Runs a function in a new Node process, and gives its result through JSON. Only the function's
 * text is sent, so it may use nothing but its argument.
 */
export function inNode(mode, scenario: (modules: any) => unknown, project = PROJECT) {
  const program = `
    import * as inspector from 'node:inspector'
    import * as toolkit from '@reduxjs/toolkit'
    import * as core from 'redux-tally'
    console.log(JSON.stringify((${scenario})({ core, inspector, toolkit })))`
  const printed = execFileSync(process.execPath, ['--input-type=module'], {
    cwd: project,
    env: { ...process.env, NODE_ENV: mode },
    input: program,
    encoding: 'utf8',
    stdio: 'pipe',
  })
  return JSON.parse(printed)
}

/** Bundles a module as an app would. By default the result is a script that defines `bundled`. */
export async function bundle(mode, source, { external = [], ...output }: any = {}) {
  const input = join(PROJECT, `${randomUUID()}.js`)
  writeFileSync(input, source)
  const result: any = await build({
    root: PROJECT,
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    build: {
      write: false,
      minify: false,
      rolldownOptions: {
        input,
        external,
        preserveEntrySignatures: 'strict',
        output: { format: 'iife', name: 'bundled', ...output },
      },
    },
  })
  return result.output[0].code as string
}
