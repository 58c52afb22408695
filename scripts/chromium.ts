// Finds Chrome or Chromium for the browser tests and the benchmark.

import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Browser } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']

/** Arguments that keep the browser from calling home. */
export const QUIET: readonly string[] = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
]

function findChromium(): string | undefined {
  const { CHROME_PATH, PATH = '' } = process.env
  if (CHROME_PATH) {
    if (existsSync(CHROME_PATH)) return CHROME_PATH
    throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`)
  }
  const suffix = process.platform === 'win32' ? '.exe' : ''
  const onPath = PATH.split(delimiter).flatMap((dir) =>
    NAMES.map((name) => join(dir, name + suffix)),
  )
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path))
}

export function chromiumPath(): string {
  const path = findChromium()
  if (path) return path
  throw new Error(
    [
      'This needs Chromium or Chrome, and found neither. Do one of these, and run it again:',
      '  npx playwright-core install chromium   (downloads one for your user alone)',
      '  sudo apt-get install chromium          (on Debian)',
      '  set CHROME_PATH to one that you have',
    ].join('\n'),
  )
}

export function launchChromium(extraArgs: readonly string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath(), args: [...QUIET, ...extraArgs] })
}
