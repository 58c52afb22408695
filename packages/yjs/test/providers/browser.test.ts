import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { fileURLToPath } from 'node:url'
import type { Browser, BrowserContext, Page } from 'playwright-core'
import { build } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../../../../scripts/chromium.js'
import { LOOPBACK } from '../../../../scripts/servers.js'
import config from '../../../../vite.config.js'
import { eventually } from './support/eventually.js'
import type { App } from './support/page.js'
import { joinByWebsocket, startWebsocketServer } from './support/websocket.js'

declare const app: App

let browser: Browser
let site: Server
let host: string

beforeAll(async () => {
  const { output }: any = await build({
    configFile: false,
    logLevel: 'warn',
    resolve: config.resolve!,
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input: fileURLToPath(new URL('support/page.ts', import.meta.url)) },
    },
  })
  site = createServer(({ url }, response) => {
    const [type, body] =
      url === '/page.js'
        ? ['text/javascript', output[0].code]
        : ['text/html', '<!doctype html><script type="module" src="/page.js"></script>']
    response.writeHead(200, { 'content-type': type }).end(body)
  })
  await once(site.listen(0, LOOPBACK), 'listening')
  host = `${LOOPBACK}:${(site.address() as AddressInfo).port}`
  browser = await launchChromium()
})

afterAll(async () => {
  await browser?.close()
  site?.close()
})

/** A browser profile with empty storage. An error in any of its tabs fails the test. */
async function openProfile() {
  const profile = await browser.newContext()
  const errors: Error[] = []
  profile.on('weberror', (problem) => errors.push(problem.error()))
  onTestFinished(async () => {
    await profile.close()
    expect(errors).toEqual([])
  })
  return profile
}

async function openTab(profile: BrowserContext, query: Record<string, string>) {
  const tab = await profile.newPage()
  await tab.goto(`http://${host}/?${new URLSearchParams(query)}`, { timeout: 60_000 })
  return tab
}

const vote = (tab: Page, ...keys: string[]) => tab.evaluate((all) => all.forEach(app.vote), keys)
const countsIn = (tab: Page) => tab.evaluate(() => app.counts())
const expectCounts = (tab: Page, counts) => eventually(() => countsIn(tab)).toEqual(counts)

async function reload(tab: Page) {
  await tab.evaluate(() => app.whenSaved())
  await tab.reload({ timeout: 60_000 })
}

test('tabs count together with no server', async () => {
  const profile = await openProfile()
  // The site serves only files, so no socket ever opens.
  const query = { server: `ws://${host}` }
  const [first, second] = [await openTab(profile, query), await openTab(profile, query)]

  const many = Array(300).fill('cats')
  await Promise.all([vote(first, ...many, 'dogs'), vote(second, ...many, 'fish')])
  for (const tab of [first, second]) await expectCounts(tab, { cats: 600, dogs: 1, fish: 1 })

  await second.evaluate(() => app.remove('dogs'))
  await expectCounts(first, { cats: 600, fish: 1 })

  await first.close()
  const third = await openTab(profile, query)
  await vote(third, 'cats')
  for (const tab of [second, third]) {
    await expectCounts(tab, { cats: 601, fish: 1 })
    expect(await tab.evaluate(() => app.isConnected())).toBe(false)
  }
})

test('votes made offline survive a reload, and count once after a reconnect', async () => {
  const server = await startWebsocketServer()
  const other = joinByWebsocket(server.url)
  const tab = await openTab(await openProfile(), { server: server.url, save: '' })
  await vote(tab, 'cats')
  other.write.increment('cats')
  await expectCounts(tab, { cats: 2 })
  await eventually(other.plain).toEqual({ cats: 2 })

  await tab.evaluate(() => app.goOffline())
  await vote(tab, 'cats', 'cats', 'dogs')
  other.write.increment('cats', 10)
  await reload(tab)
  await expectCounts(tab, { cats: 4, dogs: 1 })
  await vote(tab, 'dogs')
  expect(await countsIn(tab)).toEqual({ cats: 4, dogs: 2 })
  expect(other.plain()).toEqual({ cats: 12 })

  await tab.evaluate(() => app.goOnline())
  await expectCounts(tab, { cats: 14, dogs: 2 })
  await eventually(other.plain).toEqual({ cats: 14, dogs: 2 })

  // Now IndexedDB and the server both hold every vote, and the page hears from both.
  await reload(tab)
  await tab.evaluate(() => app.whenSaved())
  await vote(tab, 'fish')
  other.write.increment('fish')
  await expectCounts(tab, { cats: 14, dogs: 2, fish: 2 })
  await eventually(other.plain).toEqual({ cats: 14, dogs: 2, fish: 2 })
})
