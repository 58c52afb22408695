// Finds Chrome or Chromium for the browser tests and the benchmark, and installs one if need be.

import { execFileSync, execSync } from 'node:child_process'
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

function installChromium(): void {
  // Ubuntu has this file too, but its chromium package only points to a snap.
  const isDebian = existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release')
  if (isDebian && process.getuid?.() === 0) {
    const options = {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    } as const
    execFileSync('apt-get', ['update', '-qq'], options)
    execFileSync('apt-get', ['install', '-y', '-qq', 'chromium'], options)
  } else {
    execSync('npx playwright-core install chromium', { stdio: 'inherit' })
  }
}

export function ensureChromium(): string {
  if (!findChromium()) installChromium()
  const path = findChromium()
  if (!path) throw new Error('Could not install Chromium. Set CHROME_PATH to Chrome or Chromium.')
  return path
}

export function launchChromium(extraArgs: readonly string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath: ensureChromium(), args: [...QUIET, ...extraArgs] })
}
