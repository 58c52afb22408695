import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { launchChromium } from '../../../../scripts/chromium'
import type { Clock, Listing } from '../measure'
import type { Measurement } from '../scenario'

export interface Runtime {
  readonly name: 'Chromium' | 'Node'
  readonly version: string
  /** Measures in a fresh page or process: that contender, or all those of a paired scenario. */
  measure(scenario: Listing, contender: string): Promise<Measurement[]>
  close(): Promise<void>
}

const DIST = new URL('../../dist/', import.meta.url)

export function bundleUrl(mode = 'production', base: string | URL = DIST): string {
  return new URL(`${mode}/measure.js`, base).href
}

const callMeasure = (url: string, ...args: string[]): string =>
  `import(${JSON.stringify(url)}).then((bundle) => bundle.measure(...${JSON.stringify(args)}))`

export function startNode(clock: Clock): Runtime {
  return {
    name: 'Node',
    version: process.versions.node,
    async measure({ id, mode }, contender) {
      const program = `${callMeasure(bundleUrl(mode), id, contender, clock)}.then((result) => console.log(JSON.stringify(result)))`
      const { stdout } = await promisify(execFile)(
        process.execPath,
        ['--expose-gc', '--eval', program],
        { maxBuffer: Infinity },
      )
      return JSON.parse(stdout) as Measurement[]
    },
    close: async () => {},
  }
}

export async function startChromium(): Promise<Runtime> {
  const browser = await launchChromium(['--js-flags=--expose-gc', '--enable-precise-memory-info'])
  // Every request is answered from disk. Cross-origin isolation makes the clock precise to 5 µs.
  const origin = 'http://localhost/'
  const headers = {
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  }
  // A new context costs Chromium a second of background work. A new page still gets a new process.
  const context = await browser.newContext()
  return {
    name: 'Chromium',
    version: browser.version(),
    async measure({ id, mode }, contender) {
      const page = await context.newPage()
      try {
        await page.route('**', (route) => {
          const file = route.request().url().slice(origin.length)
          if (!file.endsWith('.js')) {
            return route.fulfill({ headers, contentType: 'text/html', body: '<!doctype html>' })
          }
          return route.fulfill({ path: fileURLToPath(new URL(file, DIST)) })
        })
        await page.goto(origin)
        return await page.evaluate<Measurement[]>(
          callMeasure(bundleUrl(mode, origin), id, contender),
        )
      } finally {
        await page.close()
      }
    },
    close: () => browser.close(),
  }
}
