// `npm test`: every check and every test, then one line that counts them all. A failure does not
// stop the steps after it.

import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ensureChromium } from './chromium.js'

const CHECKS = [
  'npm run build:package',
  'eslint --max-warnings 0 .',
  'tsc',
  'prettier --check --log-level warn .',
  'knip',
]

function run(command: string): boolean {
  console.log(`\n> ${command}`)
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0
}

function runTests(): { passed: number; failed: number } {
  const folder = mkdtempSync(join(tmpdir(), 'redux-tally-report-'))
  const file = join(folder, 'report.json')
  const isGreen = run(`vitest run --reporter=default --reporter=json --outputFile.json="${file}"`)
  const report = existsSync(file)
    ? (JSON.parse(readFileSync(file, 'utf8')) as Record<string, number>)
    : {}
  rmSync(folder, { recursive: true })
  const { numPassedTests: passed = 0, numTotalTests: total = 0 } = report
  // A skipped test counts as failed, and so does a run that broke outside any test.
  return { passed, failed: Math.max(total - passed, isGreen ? 0 : 1) }
}

ensureChromium()
const failedChecks = CHECKS.filter((command) => !run(command))
const tests = runTests()
const failed = tests.failed + failedChecks.length

for (const command of failedChecks) console.log(`Failed: ${command}`)
console.log(`\n${tests.passed} passed, ${failed} failed`)
process.exitCode = failed > 0 ? 1 : 0
