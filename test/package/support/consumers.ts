// Projects as users would have them: outside the repository, with packages from the registry.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, inject, vi } from 'vitest'
import { bin, ROOT, run } from '../../projects.js'

vi.setConfig({ testTimeout: 600_000 })

export const TARBALL: string = inject('tarball' as never)
/** The tarball's files, as npm would install them. */
export const UNPACKED = join(inject('project' as never), 'node_modules/redux-tally')

/** What each program in ../consumer prints. */
const LITE_OUTPUT = 'words [[["the",2]],["feed the cat"],{"dogs":0,"cats":1}]'
const OUTPUTS = {
  lite: LITE_OUTPUT,
  upgraded: LITE_OUTPUT,
  slices: '[{"cats":2},{"a":{"b":1,"c":1}}]',
  page: '1 They purr',
  sync: '[{"cats":2},{"cats":2}]',
}
export const PROGRAMS = Object.keys(OUTPUTS)
export const expectedOf = (program) => Array(3).fill(OUTPUTS[program])

/** A folder that goes when the tests around the call have ended. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'redux-tally-consumer-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  return folder
}

export function createProject(): string {
  const project = temporaryFolder()
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
  return project
}

export function install(project, ...packages) {
  return run(
    `npm install --prefer-offline --no-audit --no-fund ${packages.map((each) => `"${each}"`).join(' ')}`,
    project,
  )
}

function sourceOf(program) {
  if (program === 'upgraded') return sourceOf('lite').replace("'redux-tally/lite'", "'redux-tally'")
  return readFileSync(join(import.meta.dirname, `../consumer/${program}.ts`), 'utf8')
}

/** Compiles programs for a bundler, and for Node as ES modules and as CommonJS. */
export async function compile(project, programs, flags = '--skipDefaultLibCheck') {
  const filesAs = (extension) =>
    programs
      .map((program) => {
        const file = `${program}.${extension}`
        writeFileSync(join(project, file), sourceOf(program))
        return file
      })
      .join(' ')
  const tsc = `${bin('tsc')} --strict --declaration --target es2022 ${flags} ${filesAs('ts')}`
  await Promise.all([
    run(`${tsc} --module esnext --moduleResolution bundler --outDir bundler`, project),
    run(`${tsc} ${filesAs('cts')} --module nodenext --outDir nodenext`, project),
  ])
}

/** What each of the three compiled forms of a program prints. */
export function outputsOf(project, program) {
  writeFileSync(
    join(project, 'dom.cjs'),
    `const { window } = new (require(${JSON.stringify(join(ROOT, 'node_modules/jsdom'))}).JSDOM)()
    Object.assign(globalThis, { window, document: window.document })
    globalThis.navigator ??= window.navigator`,
  )
  const node = program === 'page' ? 'node --require ./dom.cjs' : 'node'
  const files = [`bundler/${program}.js`, `nodenext/${program}.js`, `nodenext/${program}.cjs`]
  return Promise.all(files.map(async (file) => (await run(`${node} ${file}`, project)).trim()))
}
