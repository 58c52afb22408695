import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { JSDOM } from 'jsdom'
import { preview } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../../../scripts/chromium.js'
import { freePort, LOOPBACK, startServer } from '../../../scripts/servers.js'
import { ROOT, run } from '../../../test/projects.js'

const dist = mkdtempSync(join(tmpdir(), 'redux-tally-site-'))
let browser
beforeAll(async () => {
  await run(`npm run build -w apps/site -- "${dist}"`, ROOT)
  browser = await launchChromium()
})
afterAll(async () => {
  await browser?.close()
  rmSync(dist, { recursive: true })
})

async function open(url) {
  const page = await browser.newPage()
  const errors = []
  page.setDefaultTimeout(60_000)
  page.on('pageerror', (error) => errors.push(error.message))
  onTestFinished(() => expect(errors).toEqual([]))
  await page.goto(url)
  return page
}

test('every page is in the sidebar, and every link, anchor and picture leads somewhere', () => {
  const files = readdirSync(dist, { recursive: true, encoding: 'utf8' })
  const pages = new Map(
    files
      .filter((file) => file.endsWith('.html') && !/^(demo|404)/.test(file))
      .map((file) => [
        `/${file}`,
        new JSDOM(readFileSync(join(dist, file)), { url: `http://site/${file}` }).window.document,
      ]),
  )
  const fileOf = ({ pathname }) => pathname.replace(/\/$/, '/index.html')
  const listed = [...pages.get('/index.html').querySelectorAll('aside a')].map(fileOf as any)
  expect(listed.sort()).toEqual([...pages.keys()].sort())

  const links = [...pages.values()].flatMap((page) =>
    [...page.querySelectorAll('a[href], img')].map((each: any) => new URL(each.href ?? each.src)),
  )
  const broken = links.filter(
    (url) =>
      url.host === 'site' &&
      (!existsSync(join(dist, fileOf(url))) ||
        (url.hash && !pages.get(fileOf(url)).getElementById(url.hash.slice(1)))),
  )
  expect(links.length).toBeGreaterThan(300)
  expect(broken.map(String)).toEqual([])
})

test('the static site finds a name by search, and leads to the demo and back', async () => {
  const server = await preview({
    configFile: false,
    build: { outDir: dist },
    preview: { host: LOOPBACK, port: await freePort() },
  })
  onTestFinished(() => server.close())
  const page = await open(server.resolvedUrls.local[0])

  await page.getByRole('button', { name: 'Search' }).click()
  await page.getByPlaceholder('Search').fill('keepEmpty')
  await page.getByRole('link', { name: /Group options.*keepEmpty/ }).click()
  await page.waitForURL(/docs\/api\.html#keepempty/)

  await page.getByRole('link', { name: 'Demo', exact: true }).click()
  await page.getByRole('link', { name: 'Docs', exact: true }).click()
  await page.getByRole('heading', { name: /^Which piece fits/ }).waitFor()
})

test('the development server shows the same pages', async () => {
  const port = await freePort()
  const server = await startServer({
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
  onTestFinished(() => server.kill())
  const page = await open(`http://${LOOPBACK}:${port}/`)
  await page.getByRole('link', { name: 'lite slice' }).click()
  await page.getByRole('heading', { name: /^Count something/ }).waitFor()
})
