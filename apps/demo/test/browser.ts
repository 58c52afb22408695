import axe from 'axe-core'
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from 'playwright-core'
import { test as base, expect, type TestAPI } from 'vitest'
import { launchChromium } from '../../../scripts/chromium'

export interface Server {
  readonly url: string
  close(): Promise<void>
}

export interface Fixtures {
  server: Server
  browser: Browser
  /** The page's errors, warnings and requests to other hosts. Any that are left fail the test. */
  problems: string[]
  /** Gives a tab that shares neither storage nor channels with any other. */
  openBrowser: (options?: BrowserContextOptions) => Promise<Page>
  /** A tab with empty storage, where `goto('#words')` opens a page. */
  page: Page
}

export const PATIENCE_MS = 60_000
const DESKTOP = { width: 1440, height: 900 }
export const PHONE = { width: 360, height: 740 }

/** A `test` whose pages come from one server and one browser. */
export function testOn(serve: () => Promise<Server>): TestAPI<Fixtures> {
  return base.extend<Fixtures>({
    /* eslint-disable no-empty-pattern -- Vitest reads a fixture's needs from this pattern. */
    server: [
      async ({}, provide) => {
        const server = await serve()
        await provide(server)
        await server.close()
      },
      { scope: 'file' },
    ],
    browser: [
      async ({}, provide) => {
        const browser = await launchChromium()
        await provide(browser)
        await browser.close()
      },
      { scope: 'file' },
    ],
    problems: ({}, provide) => provide([]),
    /* eslint-enable no-empty-pattern */
    openBrowser: async ({ server, browser, problems }, provide) => {
      const opened: BrowserContext[] = []
      await provide(async (options) => {
        const context = await browser.newContext({
          baseURL: server.url,
          viewport: DESKTOP,
          ...options,
        })
        opened.push(context)
        context.setDefaultTimeout(PATIENCE_MS)
        context.on('weberror', (error) => problems.push(error.error().message))
        context.on('console', (message) => {
          if (['error', 'warning'].includes(message.type())) problems.push(message.text())
        })
        context.on('request', (request) => {
          if (!request.url().startsWith(server.url)) problems.push(`Requested ${request.url()}`)
        })
        return context.newPage()
      })
      for (const context of opened) await context.close()
      expect(problems).toEqual([])
    },
    page: async ({ openBrowser }, provide) => provide(await openBrowser()),
  })
}

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole('button', { name, exact: true })
}

export function card(page: Page, name: string | RegExp): Locator {
  return page.getByRole('region', { name })
}

/** Retries an assertion until it holds, however slow the machine. */
export function eventually<Value>(read: () => Promise<Value>): ReturnType<typeof expect.poll> {
  return expect.poll(read, { timeout: PATIENCE_MS })
}

/** Waits for the elements to read as `texts`, white space aside. */
export async function expectTexts(elements: Locator, texts: readonly string[]): Promise<void> {
  const read = async () =>
    (await elements.allInnerTexts()).map((t) => t.replace(/\s+/g, ' ').trim())
  await eventually(read).toEqual(texts)
}

/** Runs axe in light and dark, at desktop and phone width, and checks that the page fits. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.getByRole('group', { name: 'Files' }).waitFor()
  await page.evaluate(axe.source)
  for (const viewport of [PHONE, DESKTOP]) {
    await page.setViewportSize(viewport)
    await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(
      viewport.width,
    )
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme })
      const found = await page.evaluate(async () => {
        const { run } = (window as unknown as { axe: typeof axe }).axe
        const { violations } = await run({ resultTypes: ['violations'] })
        return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
      })
      expect(found, `${colorScheme}, ${viewport.width} px`).toEqual([])
    }
  }
}
