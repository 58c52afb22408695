import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ts from 'typescript'
import { expect, inject, test } from 'vitest'
import { run } from '../projects.js'
import { UNPACKED } from './support/consumers.js'

const PROJECT: string = inject('project' as never)
const read = (file) => readFileSync(file, 'utf8')
const built = readdirSync(join(UNPACKED, 'dist'), { recursive: true, encoding: 'utf8' }).map(
  (file) => join(UNPACKED, 'dist', file),
)

test('every map leads to sources in the tarball, and holds no copy of them', () => {
  const maps = built.filter((file) => file.endsWith('.map'))
  const isSound = (file) => {
    const { sources, sourcesContent } = JSON.parse(read(file))
    const isShipped = (source) => source.endsWith('.ts') && existsSync(join(dirname(file), source))
    return sources.every(isShipped) && !sourcesContent?.some(Boolean)
  }
  expect(maps.length).toBeGreaterThan(400)
  expect(maps.filter((file) => !isSound(file))).toEqual([])
})

test.each([
  ['import', '--input-type=module', "await import('redux-tally')"],
  ['require', '--input-type=commonjs', "require('redux-tally')"],
])('through %s, a stack trace names the line of the source', async (way, flag, load) => {
  const program = join(PROJECT, `stack-${way}.txt`)
  writeFileSync(
    program,
    `try { (${load}).createTallySlice({}) } catch (error) { console.log(error.stack) }`,
  )
  const stack = await run(`node --enable-source-maps ${flag} < "${program}"`, PROJECT)
  const [, file, line] = /redux-tally[\\/](packages\S+\.ts):(\d+)/.exec(stack)!
  expect(read(join(UNPACKED, file)).split('\n')[Number(line) - 1]).toMatch('new TallyError(')
})

/** Asks what an editor asks. Only the server follows declaration maps, not the compiler. */
function definitionsIn(file: string, names: string[]) {
  const ignore = () => {}
  const watch = () => ({ close: ignore })
  const session = new ts.server.Session({
    host: { ...ts.sys, watchFile: watch, watchDirectory: watch, setTimeout: ignore, write: ignore },
    logger: { hasLevel: ignore, loggingEnabled: ignore, info: ignore, msg: ignore },
    cancellationToken: ts.server.nullCancellationToken,
    hrtime: process.hrtime,
    byteLength: Buffer.byteLength,
  } as any)
  const ask = (command, args): any =>
    session.executeCommand({ command, arguments: args } as any).response
  ask('compilerOptionsForInferredProjects', { options: { module: 'nodenext', types: [] } })
  ask('open', { file })
  return names.map((_, at) => {
    const [found] = ask('definition', { file, line: at + 1, offset: 'import { '.length + 1 })
    const line = read(found.file).split('\n')[found.start.line - 1]
    return {
      file: relative(UNPACKED, found.file),
      name: line.slice(found.start.offset - 1, found.end.offset - 1),
    }
  })
}

const NAMES = {
  'redux-tally': 'createTallySlice',
  'redux-tally/lite': 'createGroupSlice',
  'redux-tally/plain': 'tallied',
  'redux-tally/react': 'useTally',
  'redux-tally/yjs': 'createSyncMiddleware',
}

test.each(['mts', 'cts'])(
  'in a .%s file, "go to definition" ends at the name in a source file, for every entry',
  (extension) => {
    const file = join(PROJECT, `definitions.${extension}`)
    const imports = Object.entries(NAMES).map(([from, name]) => `import { ${name} } from '${from}'`)
    writeFileSync(file, imports.join('\n'))
    const names = Object.values(NAMES)
    expect(definitionsIn(file, names)).toEqual(
      names.map((name) => ({ name, file: expect.stringMatching(/^packages\b.*(?<!\.d)\.ts$/) })),
    )
  },
)
