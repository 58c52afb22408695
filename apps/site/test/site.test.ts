import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { JSDOM } from 'jsdom'
import { preview } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { launchChromium } from '../../../scripts/chromium.js'
import { freePort, LOOPBACK, startServer } from '../../../scripts/servers.js'
import { ROOT, run } from '../../../test/projects.js'

const dist = mkdtempSync(join(tmpdir(), 'redux-tally-site-'))
const BASE = '/redux-tally/'
let browser
let server
beforeAll(async () => {
  // Without the last slash, as GitHub's actions give it.
  vi.stubEnv('SITE_BASE', '/redux-tally')
  await run(`npm run build -w apps/site -- "${dist}"`, ROOT)
  vi.unstubAllEnvs()
  browser = await launchChromium()
  // As on GitHub Pages, there is nothing outside the base, and no page in a missing one's place.
  server = await preview({
    configFile: false,
    appType: 'mpa',
    base: BASE,
    build: { outDir: dist },
    preview: { host: LOOPBACK, port: await freePort() },
  })
})
afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(dist, { recursive: true })
})

async function open(url, options = {}) {
  const page = await browser.newPage(options)
  const errors = []
  page.setDefaultTimeout(60_000)
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('response', (reply) => reply.status() >= 400 && errors.push(reply.url()))
  onTestFinished(() => expect(errors).toEqual([]))
  await page.goto(url)
  return page
}

const openBuilt = (path = '', options = {}) => open(server.resolvedUrls.local[0] + path, options)

async function visitDemo(page) {
  await page.getByRole('link', { name: 'Demo', exact: true }).click()
  await page.getByRole('link', { name: 'Board', exact: true }).click()
  await page.getByRole('button', { name: /^Vote/ }).first().waitFor()
  await page.getByRole('link', { name: 'Docs', exact: true }).click()
  await page.getByRole('heading', { name: /^Which piece fits/ }).waitFor()
}

test('every page is in the sidebar, and every link, anchor and picture leads somewhere', () => {
  const files = readdirSync(dist, { recursive: true, encoding: 'utf8' })
  const pages = new Map(
    files
      .filter((file) => file.endsWith('.html') && !/^(demo|404)/.test(file))
      .map((file) => [
        BASE + file,
        new JSDOM(readFileSync(join(dist, file)), { url: `http://site${BASE}${file}` }).window
          .document,
      ]),
  )
  const fileOf = ({ pathname }) => pathname.replace(/\/$/, '/index.html')
  const listed = [...pages.get(`${BASE}index.html`).querySelectorAll('aside a')].map(fileOf as any)
  expect(listed.sort()).toEqual([...pages.keys()].sort())

  const links = [...pages.values()].flatMap((page) =>
    [...page.querySelectorAll('a[href], img')].map((each: any) => new URL(each.href ?? each.src)),
  )
  const broken = links.filter(
    (url) =>
      url.host === 'site' &&
      (!url.pathname.startsWith(BASE) ||
        !existsSync(join(dist, fileOf(url).slice(BASE.length))) ||
        (url.hash && !pages.get(fileOf(url)).getElementById(url.hash.slice(1)))),
  )
  expect(links.length).toBeGreaterThan(300)
  expect(broken.map(String)).toEqual([])
})

test('the static site finds a name by search, and leads to the demo and back', async () => {
  const page = await openBuilt()
  await page.getByRole('button', { name: 'Search' }).click()
  await page.getByPlaceholder('Search').fill('keepEmpty')
  await page.locator('.result[href$="#keepempty"]').first().click()
  await page.waitForURL(/redux-tally\/docs\/api.*\.html#keepempty/)
  await visitDemo(page)
})

test.each(['increment', 'reducer', 'lite', 'testing a slice', 'one increment'])(
  'a search for "%s" ranks the guide above Architecture',
  async (query) => {
    const page = await openBuilt()
    await page.getByRole('button', { name: 'Search' }).click()
    await page.getByPlaceholder('Search').fill(query)
    await page.locator('.result').first().waitFor()
    const found = await page.locator('.result').evaluateAll((all) => all.map(({ href }) => href))
    const architecture = found.findIndex((url) => url.includes('/architecture'))
    const above = architecture < 0 ? found : found.slice(0, architecture)
    const guide = (urls) => urls.filter((url) => url.includes('/guide'))
    expect(guide(above)).toEqual(guide(found))
    expect(guide(above)).not.toEqual([])
  },
)

test('a search still finds what only Architecture says', async () => {
  const page = await openBuilt()
  await page.getByRole('button', { name: 'Search' }).click()
  await page.getByPlaceholder('Search').fill('knip')
  await page.locator('.result[href*="/architecture"]').first().waitFor()
})

test.each([
  { width: 375, wraps: false, scrolls: true },
  { width: 700, wraps: true, scrolls: false },
  { width: 1280, wraps: true, scrolls: false },
])('at $width pixels, code either wraps or scrolls', async ({ width, wraps, scrolls }) => {
  const page = await openBuilt('docs/sync.html', { viewport: { width, height: 800 } })
  const seen = await page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)]
    const overflows = ({ scrollWidth, clientWidth }) => scrollWidth > clientWidth
    return {
      wraps: all('pre .line').some((line) => line.getBoundingClientRect().height > 30),
      scrolls: all('pre').some(overflows),
      pageScrolls: overflows(document.documentElement),
    }
  })
  expect(seen).toEqual({ wraps, scrolls, pageScrolls: false })
})

test('the development server shows the same pages, and leads to the demo and back', async () => {
  const port = await freePort()
  const dev = await startServer({
    command: process.execPath,
    args: [
      join(ROOT, 'node_modules/vitepress/bin/vitepress.js'),
      'dev',
      join(ROOT, 'apps/site'),
      '--host',
      LOOPBACK,
      '--port',
      `${port}`,
    ],
    ready: 'Local',
  })
  onTestFinished(() => dev.kill())
  const page = await open(`http://${LOOPBACK}:${port}/`)
  await page.getByRole('link', { name: 'lite slice' }).click()
  await page.getByRole('heading', { name: /^Count something/ }).waitFor()
  await visitDemo(page)
}, 300_000)
