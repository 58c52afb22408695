import axe from 'axe-core'
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from 'playwright-core'
import { test as base, expect, type TestAPI } from 'vitest'
import { launchChromium } from '../../../scripts/chromium'

export interface Server {
  readonly url: string
  /** The servers that `npm start` runs beside it. */
  readonly likesUrl?: string
  readonly syncUrl?: string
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
export const DESKTOP = { width: 1440, height: 900 }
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
          const url = request.url()
          const isOwn = [server.url, server.likesUrl].some((own) => own && url.startsWith(own))
          if (!isOwn) problems.push(`Requested ${url}`)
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

/** The rules whose verdict depends on colours or on layout. The others need to run only once. */
const VISUAL_RULES = ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable']

/**
 * Runs axe in light and dark, at desktop and phone width, and checks that the page fits. The visual
 * rules are slow, so they look only `within` the page's own part, unless told otherwise.
 */
export async function expectAccessible(page: Page, within = 'main'): Promise<void> {
  await page.locator('.source pre').waitFor()
  await page.evaluate(axe.source)
  const rules = Object.fromEntries(VISUAL_RULES.map((id) => [id, { enabled: false }]))
  const violations = (context: string, options: axe.RunOptions) =>
    page.evaluate(
      async ([context, options]) => {
        const { run } = (window as unknown as { axe: typeof axe }).axe
        const { violations } = await run(context, { ...options, resultTypes: ['violations'] })
        return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
      },
      [context, options] as const,
    )

  expect(await violations('html', { rules })).toEqual([])
  for (const viewport of [PHONE, DESKTOP]) {
    await page.setViewportSize(viewport)
    await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(
      viewport.width,
    )
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme })
      const found = await violations(within, { runOnly: VISUAL_RULES })
      expect(found, `${colorScheme}, ${viewport.width} px`).toEqual([])
    }
  }
}
