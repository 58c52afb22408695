import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { bin, compileAndRun, createProject, install, publish, ROOT, run } from './projects.js'

vi.setConfig({ testTimeout: 600_000 })

const REACT = [
  'react@19',
  'react-dom@19',
  'react-redux@9',
  '@types/react@19',
  '@types/react-dom@19',
]
const thrice = (text) => [text, text, text]
const SLICES_OUTPUT = thrice('[{"cats":2},{"a":{"b":1,"c":1}}]')
const PAGE_OUTPUT = thrice('1 They purr')
const SYNC_OUTPUT = thrice('[{"cats":2},{"cats":2}]')

let published
beforeAll(async () => void (published = await publish()))
afterAll(() => rmSync(published.folder, { recursive: true }))

test('publint finds nothing in the tarball', async () => {
  expect(
    await run(`${bin('publint')} run --strict --level warning "${published.tarball}"`, ROOT),
  ).toMatch('All good')
})

test('are-the-types-wrong finds nothing in the tarball', async () => {
  expect(await run(`${bin('attw')} --no-definitely-typed "${published.tarball}"`, ROOT)).toMatch(
    'No problems found',
  )
})

describe.each(['tarball', 'gitUrl'])('installed from the %s', (source) => {
  let project
  beforeAll(() =>
    install((project = createProject(published.folder, source.toLowerCase())), published[source]),
  )

  test('the root and plain entries work without React and Yjs, through import and require, with types', async () => {
    expect(existsSync(join(project, 'node_modules/react'))).toBe(false)
    expect(existsSync(join(project, 'node_modules/yjs'))).toBe(false)
    expect(await compileAndRun(project, 'slices')).toEqual(SLICES_OUTPUT)
  })

  test('the React entry works, through import and require, with types', async () => {
    await install(project, ...REACT)
    expect(await compileAndRun(project, 'page')).toEqual(PAGE_OUTPUT)
  })

  test('the Yjs entry works, through import and require, with types', async () => {
    await install(project, 'yjs@13')
    expect(await compileAndRun(project, 'sync')).toEqual(SYNC_OUTPUT)
  })

  test('no other entry imports Yjs', () => {
    const dist = join(project, 'node_modules/redux-tally/dist')
    const importers = readdirSync(dist, { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.(js|d\.ts)$/.test(file))
      .filter((file) =>
        /["']([./]*|redux-tally\/)yjs["'/]/.test(readFileSync(join(dist, file), 'utf8')),
      )
    expect(new Set(importers.map((file) => file.split(/[\\/]/)[1]))).toEqual(new Set(['yjs']))
  })

  test("it ships the library with source maps and 'use client', and nothing else", () => {
    const installed = join(project, 'node_modules/redux-tally')
    const read = (file) => readFileSync(join(installed, file), 'utf8')
    const files = readdirSync(installed, { recursive: true, encoding: 'utf8' })
    expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json'])
    expect(files.filter((file) => /test|apps/.test(file))).toEqual([])
    for (const format of ['esm', 'cjs']) {
      expect(read(`dist/${format}/react/src/index.js`)).toMatch(/^"use client"/)
      expect(JSON.parse(read(`dist/${format}/core/src/keys.js.map`)).sourcesContent[0]).toMatch(
        'export type Key',
      )
    }
  })
})

test('it works with the lowest peer versions that it declares', async () => {
  const { peerDependencies } = await import('../package.json')
  const lowest = Object.entries(peerDependencies).map(
    ([name, range]) => `${name}@${range.match(/[\d.]+/)[0]}`,
  )
  const project = createProject(published.folder, 'lowest')
  await install(
    project,
    published.tarball,
    ...lowest,
    'react-dom@18.0.0',
    '@types/react@18',
    '@types/react-dom@18',
  )
  // Those versions' own declarations predate this compiler.
  expect(await compileAndRun(project, 'slices', '--skipLibCheck')).toEqual(SLICES_OUTPUT)
  expect(await compileAndRun(project, 'page', '--skipLibCheck')).toEqual(PAGE_OUTPUT)
  expect(await compileAndRun(project, 'sync', '--skipLibCheck')).toEqual(SYNC_OUTPUT)
})

describe('bundled and minified by esbuild, and gzipped, without peers', () => {
  let project
  beforeAll(() => install((project = createProject(published.folder, 'size')), published.tarball))

  async function bundleWithParts(contents) {
    const { outputFiles, metafile } = await build({
      stdin: { contents, resolveDir: project },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      metafile: true,
      define: { 'process.env.NODE_ENV': '"production"' },
      external: ['@reduxjs/toolkit', 'react', 'react-redux', 'yjs'],
    })
    const [{ inputs }] = Object.values(metafile.outputs)
    const parts = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0)
    return { code: outputFiles[0].text, parts }
  }
  const bundle = async (source) => (await bundleWithParts(source)).code
  const sizeOf = async (source) => gzipSync(await bundle(source)).length

  const named = (names, entry = '') => `export { ${names} } from 'redux-tally${entry}'\n`
  const all = (entry) => `export * from 'redux-tally${entry}'\n`
  const TALLY = named('createTallySlice') + named('useTally', '/react')
  const EVERYTHING = all('') + all('/react') + all('/plain')
  const EXTRAS = [
    ['a tally view', named('createTallyView'), '/view/', 5.1],
    ['DevTools', named('devToolsOptions'), '/devtools/', 2],
    ['sync', all('/yjs'), '/yjs/', 12],
  ] as const
  const readme = () => readFileSync(join(ROOT, 'README.md'), 'utf8')

  test.each([
    ['a tally with useTally', TALLY, 18.2],
    ['everything but sync', EVERYTHING, 35.5],
  ])('%s is within its budget, which the README states', async (_, source, kilobytes) => {
    expect(await sizeOf(source)).toBeLessThanOrEqual(kilobytes * 1000)
    expect(readme()).toMatch(`${kilobytes} kB`)
  })

  test.each(EXTRAS)(
    '%s adds no more than its budget, which the README states',
    async (_, source, __, kilobytes) => {
      expect((await sizeOf(TALLY + source)) - (await sizeOf(TALLY))).toBeLessThanOrEqual(
        kilobytes * 1000,
      )
      expect(readme()).toMatch(` ${kilobytes} kB`)
    },
  )

  test.each(EXTRAS)('%s costs no byte unless it is imported', async (_, source, folder) => {
    const slices =
      named('createTallySlice, createGroupSlice, createAccumulatorSlice, watch') + all('/react')
    const others = EXTRAS.map(([, each]) => (each === source ? '' : each)).join('')
    const holdsIt = async (entry) =>
      (await bundleWithParts(entry)).parts.some((file) => file.includes(folder))
    expect([await holdsIt(slices + others), await holdsIt(slices + source)]).toEqual([false, true])
  })

  test('a view carries nothing of writing', async () => {
    const { parts } = await bundleWithParts(
      named('createTallyView, createGroupView, createAccumulatorView'),
    )
    const from = (folder) => parts.some((file) => file.includes(folder))
    expect([from('/read/'), from('/slice/')]).toEqual([true, false])
  })

  test('what is not imported is shaken out', async () => {
    const [tally, everything] = [await bundle(TALLY), await bundle(EVERYTHING)]
    for (const trace of [
      'variance',
      'selectId',
      'stateSanitizer',
      'withDefault',
      'selectRange',
      ...['prepend', 'upsert', 'discardAll', 'selectKeysOf', 'sortComparer', 'keepEmpty'],
      'changes must be a plain object',
      'createAccumulatorSlice',
    ]) {
      expect([trace, tally.includes(trace), everything.includes(trace)]).toEqual([
        trace,
        false,
        true,
      ])
    }
    expect(await bundle("export { increment } from 'redux-tally/plain'")).not.toMatch(
      '@@redux-tally',
    )
  })
})
