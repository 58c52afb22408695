import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ROOT } from '../projects.js'

const PROGRAM = join(import.meta.dirname, 'program.ts')
const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)

const released = (file) => [join(ROOT, 'node_modules/redux-tally-8182cce/dist/esm', file)]
const RELEASE_PATHS = {
  'redux-tally': released('core/src/index.d.ts'),
  'redux-tally/plain': released('core/src/plain/index.d.ts'),
  'redux-tally/react': released('react/src/index.d.ts'),
}

function compile(paths) {
  const program = ts.createProgram([PROGRAM], { ...options, types: [], paths })
  const file = program.getSourceFile(PROGRAM)
  const problems = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ].map((problem) => ts.formatDiagnostic(problem, ts.createCompilerHost(options)))
  return { checker: program.getTypeChecker(), file, problems }
}

test('a program written against the release compiles against the present code', () => {
  expect(compile(options.paths).problems).toEqual([])
})

test('that program compiles against the release, and imports all that it exports', () => {
  const { checker, file, problems } = compile(RELEASE_PATHS)
  expect(problems).toEqual([])

  const imports = file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }: any) => moduleSpecifier.text in RELEASE_PATHS)
  expect(imports).toHaveLength(3)
  for (const { moduleSpecifier, importClause } of imports as any[]) {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier))
    expect(importClause.namedBindings.elements.map(({ name }) => name.text).sort()).toEqual(
      exported.map(({ name }) => name).sort(),
    )
  }
})
