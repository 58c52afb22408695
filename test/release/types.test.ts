import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ROOT } from '../projects.js'

/** Oldest first. Each has a program, which uses what that release added. */
const RELEASES = ['8182cce', '09c4247', 'afa4e74']

const programOf = (release) => join(import.meta.dirname, release, 'program.ts')
const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)

// The programs share the declarations of the language and of the peers, which are parsed once.
const host = ts.createCompilerHost(options)
const { getSourceFile } = host
const parsed = new Map()
host.getSourceFile = (name, ...rest) => {
  if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest))
  return parsed.get(name)
}

function compile(releases, paths) {
  const program = ts.createProgram(releases.map(programOf), { ...options, types: [], paths }, host)
  const files = releases.map((release) => program.getSourceFile(programOf(release)))
  const problems = files
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map((problem) => ts.formatDiagnostic(problem, host))
  return { program, files, problems }
}

/** The declarations of each entry of a release, as `paths`. */
function entriesOf(release): Record<string, string[]> {
  const folder = join(ROOT, `node_modules/redux-tally-${release}`)
  const { exports } = JSON.parse(ts.sys.readFile(join(folder, 'package.json')))
  return Object.fromEntries(
    Object.entries<any>(exports)
      .filter(([, target]) => target.import)
      .map(([entry, target]) => [
        `redux-tally${entry.slice(1)}`,
        [join(folder, target.import.replace(/\.js$/, '.d.ts'))],
      ]),
  )
}

test('the programs written against the releases compile against the present code', () => {
  expect(compile(RELEASES, options.paths).problems).toEqual([])
})

test.each(RELEASES)(
  'the programs up to %s compile against it, and import all that it exports',
  (release) => {
    const paths = entriesOf(release)
    const { program, files, problems } = compile(
      RELEASES.slice(0, RELEASES.indexOf(release) + 1),
      paths,
    )
    expect(problems).toEqual([])

    const checker = program.getTypeChecker()
    const imports: any[] = files.flatMap((file) => file.statements.filter(ts.isImportDeclaration))
    expect(Object.keys(paths).length).toBeGreaterThanOrEqual(3)
    for (const [entry, [file]] of Object.entries(paths)) {
      const imported = imports
        .filter(({ moduleSpecifier }) => moduleSpecifier.text === entry)
        .flatMap(({ importClause }) => importClause.namedBindings.elements)
      const exported = checker.getExportsOfModule(
        checker.getSymbolAtLocation(program.getSourceFile(file)),
      )
      expect(new Set(imported.map(({ name, propertyName = name }) => propertyName.text))).toEqual(
        new Set(exported.map(({ name }) => name)),
      )
    }
  },
)
