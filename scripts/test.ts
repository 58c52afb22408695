// Runs the checks and the tests side by side, and ends with one line that counts them all. A failure
// stops nothing else. vite.config.ts says which tests are slow.

import { spawn } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'

// ESLint has no cache here: it would miss what a change to one file means for the types of another.
const CHECKS = [
  'eslint --max-warnings 0 .',
  'tsc --incremental --tsBuildInfoFile .cache/tsc/all.json',
  // The library alone, with only what ES2020 has.
  'tsc -p tsconfig.build.json --noEmit --incremental --tsBuildInfoFile .cache/tsc/library.json',
  'prettier --check --cache --cache-location .cache/prettier.json --log-level warn .',
  'knip',
]

const SUITES = {
  quick: { checks: CHECKS, projects: '!slow:*', needsBrowsers: false },
  slow: { checks: [], projects: 'slow:*', needsBrowsers: true },
  all: { checks: CHECKS, projects: '*', needsBrowsers: true },
}

function run(
  command: string,
  stdio: 'inherit' | 'pipe',
): Promise<{ isGreen: boolean; output: string }> {
  const child = spawn(command, { shell: true, stdio })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => (output += text))
  }
  return new Promise((resolve) => {
    child.once('close', (status) => resolve({ isGreen: status === 0, output }))
  })
}

/** Holds back what they print, so that it does not cut into the tests' output. */
async function runChecks(checks: readonly string[]): Promise<{ failed: number; report: string }> {
  let failed = 0
  let report = ''
  for (const command of checks) {
    const { isGreen, output } = await run(command, 'pipe')
    if (!isGreen) failed++
    report += `${isGreen ? 'Passed' : 'Failed'}: ${command}\n${output}`
  }
  return { failed, report }
}

async function runTests(projects: string): Promise<{ passed: number; failed: number }> {
  const folder = mkdtempSync(join(tmpdir(), 'redux-tally-report-'))
  const file = join(folder, 'report.json')
  const { isGreen } = await run(
    `vitest run --project "${projects}" --maxWorkers=${availableParallelism()} --reporter=default --reporter=json --outputFile.json="${file}"`,
    'inherit',
  )
  const report = existsSync(file)
    ? (JSON.parse(readFileSync(file, 'utf8')) as Record<string, number>)
    : {}
  rmSync(folder, { recursive: true })
  const { numPassedTests: passed = 0, numTotalTests: total = 0 } = report
  // A skipped test counts as failed, and so does a run that broke outside any test.
  return { passed, failed: Math.max(total - passed, isGreen ? 0 : 1) }
}

const suite = SUITES[process.argv[2] as keyof typeof SUITES]

if (suite.needsBrowsers) {
  const { chromiumPath } = await import('./chromium.js')
  const { firefoxPath } = await import('./firefox.js')
  try {
    chromiumPath()
    firefoxPath()
  } catch (error) {
    console.error((error as Error).message)
    process.exit(1)
  }
}

const [checks, tests] = await Promise.all([runChecks(suite.checks), runTests(suite.projects)])
const failed = tests.failed + checks.failed

console.log(`${checks.report}\n${tests.passed} passed, ${failed} failed`)
process.exitCode = failed > 0 ? 1 : 0
