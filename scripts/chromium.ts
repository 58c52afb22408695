// Finds Chrome or Chromium for the browser tests and the benchmark.

import { chromium, type Browser } from 'playwright-core'
import { findProgram } from './findProgram.js'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']

/** Arguments that keep the browser from calling home. */
export const QUIET: readonly string[] = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
]

export function chromiumPath(): string {
  const path = findProgram({
    variable: 'CHROME_PATH',
    names: NAMES,
    paths: [chromium.executablePath()],
  })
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

function launch(args: readonly string[]): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath(), args: [...QUIET, ...args] })
}

/**
 * Even headless, Chromium loads its address bar's pages for every window, which takes as long as a
 * page of ours. It heeds only the last such argument, so this one repeats Playwright's.
 */
async function withoutAddressBar(): Promise<string> {
  const browser = await launch([])
  const { commandLine } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getInfo')
  await browser.close()
  const disabled = /--disable-features=(\S+)/.exec(commandLine)![1]
  return `--disable-features=${disabled},WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI`
}

export async function launchChromium(extraArgs: readonly string[] = []): Promise<Browser> {
  return launch([await withoutAddressBar(), ...extraArgs])
}
