import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { launchChromium } from '../../../../scripts/chromium'
import type { Comparison } from '../comparison'
import type { Listing } from '../measure'
import type { Measurement } from '../scenario'
import type { Clock } from '../timing'
import { bundlePath, DIST } from './bundles'

interface Sides {
  /** A release, or `undefined` for the working tree. */
  readonly first: string | undefined
  readonly second: string | undefined
  readonly milliseconds: number
}

/** Each call gets a fresh page or process. */
interface Calls {
  /** Measures that contender, or all those of a paired scenario. */
  measure(scenario: Listing, contender: string): Promise<Measurement[]>
  compare(scenario: Listing, contender: string, sides: Sides): Promise<Comparison>
}

export interface Runtime extends Calls {
  readonly name: 'Chromium' | 'Node'
  readonly version: string
  close(): Promise<void>
}

function callsThrough(
  evaluate: (expression: string) => Promise<unknown>,
  base: string | URL,
  clock: Clock,
): Calls {
  const load = ({ mode }: Listing, release?: string): string =>
    `await import(${JSON.stringify(new URL(bundlePath(mode, release), base))})`
  const argumentsFor = ({ id }: Listing, contender: string): string =>
    `...${JSON.stringify([id, contender, clock])}`
  const run = <Result>(body: string): Promise<Result> =>
    evaluate(`(async () => { ${body} })()`) as Promise<Result>

  return {
    measure: (scenario, contender) =>
      run(`return (${load(scenario)}).measure(${argumentsFor(scenario, contender)})`),
    compare: (scenario, contender, { first, second, milliseconds }) =>
      run(`
        const first = ${load(scenario, first)}
        const second = ${load(scenario, second)}
        const samplerIn = (bundle) => bundle.createSampler(${argumentsFor(scenario, contender)})
        return first.compare(await samplerIn(first), await samplerIn(second), ${milliseconds})`),
  }
}

export function startNode(clock: Clock): Runtime {
  // Processor time counts all threads, so V8's helpers would bill one contender for another's garbage.
  const flags = clock === 'cpu' ? ['--single-threaded'] : []

  async function evaluate(expression: string): Promise<unknown> {
    const program = `${expression}.then((result) => console.log(JSON.stringify(result)))`
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [...flags, '--expose-gc', '--eval', program],
      { maxBuffer: Infinity },
    )
    return JSON.parse(stdout)
  }

  return {
    name: 'Node',
    version: process.versions.node,
    ...callsThrough(evaluate, DIST, clock),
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

  async function evaluate(expression: string): Promise<unknown> {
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
      return await page.evaluate(expression)
    } finally {
      await page.close()
    }
  }

  return {
    name: 'Chromium',
    version: browser.version(),
    ...callsThrough(evaluate, origin, 'wall'),
    close: () => browser.close(),
  }
}
