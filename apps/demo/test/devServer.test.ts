import { once } from 'node:events'
import type { Page, Route, WebSocketRoute } from 'playwright-core'
import { expect } from 'vitest'
import { WebSocket } from 'ws'
import {
  addCard,
  column,
  drag,
  expectBoard,
  offline,
  openBoard,
  START,
  task,
  vote,
} from './boardPeer'
import { button, card, eventually, expectTexts, testOn } from './browser'
import {
  calm,
  expectAllAgree,
  expectCounts,
  expectYourLikes,
  like,
  mistakes,
  onServer,
  slide,
  yourLikes,
} from './likesPage'
import { expectProductionRace } from './racePage'
import { serveSource } from './servers'

const test = testOn(serveSource)

/** RTK also warns when its checks take over 32 ms, which on a busy machine is a matter of chance. */
async function stopClock(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const now = Date.now()
    Date.now = () => now
  })
}

test('the dev server serves every page, with RTK’s checks on and no warning', async ({
  page,
  problems,
  server,
}) => {
  async function expectChecksIn(file: string): Promise<void> {
    expect(problems).toEqual([])
    // As text, since Vitest would rewrite the import.
    await page.evaluate(`import('/src/${file}').then(({ peers, store = peers[0].store }) => {
      store.dispatch({ type: 'probe', payload: new Map() })
    })`)
    await eventually(async () => problems.join()).toContain('non-serializable value')
    expect(problems.splice(0), file).toHaveLength(1)
  }

  await stopClock(page)
  await page.goto('#poll')
  await button(page, 'Vote for cats').dblclick()
  await button(page, 'Undo').click()
  await expectTexts(page.getByLabel('Votes for cats'), ['3 votes'])

  expect(await page.getByRole('link', { name: 'Docs' }).count()).toBe(0)
  await expectChecksIn('poll/store.ts')

  await page.goto('#flights')
  await page.getByRole('searchbox').fill('san')
  await button(page, 'Rewind').click()
  await button(page, 'Play').click()
  await eventually(() =>
    page.locator('progress').evaluate((bar: HTMLProgressElement) => bar.value),
  ).toBeGreaterThan(300)
  await button(page, 'Pause').click()
  await card(page, 'By state').getByRole('button', { name: /^CA / }).click()
  await page.getByLabel('Delay', { exact: true }).first().fill('45')
  await page
    .getByRole('button', { name: /^Cancel/ })
    .first()
    .click()
  await button(page, 'Rewind').click()
  await expectChecksIn('flights/store.ts')

  await page.goto('#likes')
  await card(page, 'Posts').waitFor()
  await expectChecksIn('likes/store.ts')

  const opening = page.waitForEvent('websocket', (socket) => socket.url().includes('board'))
  await expectBoard(await openBoard(page), START)
  expect((await opening).url().startsWith(`${server.syncUrl}/`)).toBe(true)
  await expectChecksIn('board/peers.ts')

  await page.goto('#words')
  await page.getByLabel('Text to index').fill('to be or not to be')
  await expectTexts(card(page, 'Top words').locator('button'), ['to 2', 'be 2', 'or 1', 'not 1'])
  await expectChecksIn('words/store.ts')

  await page.goto('#race')
  await button(page, 'Start').waitFor()
  await expectChecksIn('race/store.ts')

  await page.goto('#devtools')
  await button(page, 'Open the inspector').click()
  await page.getByTestId('inspector').getByText('votes/increment').first().waitFor()
})

test('the dev server races production code', async ({ page }) => {
  await stopClock(page)
  await expectProductionRace(page)
})

test('two browsers share the board through the server, offline spells included', async ({
  openBrowser,
}) => {
  const [one, other] = [await openBrowser(), await openBrowser()]
  for (const page of [one, other]) await stopClock(page)
  const [a, b] = await openBoard(one)
  await vote(a, 'Search', 2)
  await drag(b, 'Hotkeys', column(b, 'Done'), 'top')
  const columns = { ...START, Ideas: ['Dark mode', 'Export to CSV'], Done: ['Hotkeys', 'Sign-in'] }

  // Chromium warns of a socket that is closed before it is open, so wait to hear from both.
  const heard = new Set<unknown>()
  other.on('websocket', (socket) => {
    if (socket.url().includes('board')) socket.on('framereceived', () => heard.add(socket))
  })
  const [c, d] = await openBoard(other)
  await eventually(async () => heard.size).toBe(2)
  await expectBoard([a, b, c, d], columns, { Search: 2 })

  await offline(d).check()
  await vote(c, 'Search')
  await expectBoard([a], columns, { Search: 3 })
  await vote(d, 'Search', 2)
  await expectBoard([d], columns, { Search: 4 })
  await expectBoard([a, b, c], columns, { Search: 3 })
  await offline(d).uncheck()
  await expectBoard([a, b, c, d], columns, { Search: 5 })
})

test('the board waits for a slow server, and says so while the server is gone', async ({
  openBrowser,
}) => {
  const [one, other] = [await openBrowser(), await openBrowser()]
  for (const page of [one, other]) await stopClock(page)
  const [a] = await openBoard(one)
  await button(a, 'Delete Dark mode').click()

  // What the server sends to the other browser is held back at first.
  const sockets: WebSocketRoute[] = []
  const closeSockets = () => Promise.all(sockets.splice(0).map((socket) => socket.close()))
  let isServerUp = false
  let held: (() => void)[] | undefined = []
  await other.routeWebSocket(/board$/, (socket) => {
    sockets.push(socket)
    if (!held) return void (isServerUp ? socket.connectToServer() : socket.close())
    const server = socket.connectToServer()
    server.onMessage((message) =>
      held ? held.push(() => socket.send(message)) : socket.send(message),
    )
  })
  const [c, d] = await openBoard(other)
  await eventually(async () => sockets.length).toBe(2)
  // Without the server a peer shows what it has, so by now only the server holds the other back.
  await offline(d).check()
  await task(d, 'Dark mode').waitFor()
  expect(await c.getByRole('status').innerText()).toContain('Loading the board')
  expect(await c.getByRole('row').count()).toBe(0)
  for (const send of held.splice(0)) send()
  held = undefined
  await task(c, 'Search').waitFor()
  expect(await task(c, 'Dark mode').count()).toBe(0)

  await closeSockets()
  expect(await c.getByRole('alert').innerText()).toContain('The sync server has gone.')
  await addCard(c, 'Themes')
  isServerUp = true
  await c.getByRole('alert').waitFor({ state: 'detached' })
  await task(a, 'Themes').waitFor()
  expect(await d.getByRole('alert').count()).toBe(0)
})

test('the board’s server is on loopback, and refuses a page of another site', async ({
  server,
}) => {
  const url = server.syncUrl!
  expect(new URL(url).hostname).toBe('127.0.0.1')

  const [error] = await once(new WebSocket(url, { origin: 'http://localhost.example' }), 'error')
  expect(error.message).toContain('401')
})

/** Opens the Likes page on a server that is quick, reliable and has no crowd. */
async function openLikes(page: Page): Promise<Page> {
  await stopClock(page)
  await page.goto('#likes')
  await calm(page)
  // The refetch after a like is newer than the last of the simulated likes.
  let traffic = ''
  page.on('request', (request) => {
    if (request.url().endsWith('/likes')) traffic += ' asked'
  })
  page.on('requestfinished', (request) => {
    if (request.url().includes('/likes?')) traffic += ' liked'
    else if (request.url().endsWith('/likes')) traffic += ' answered'
  })
  await like(page, 'Sourdough')
  await eventually(async () => traffic).toMatch(/liked.*asked answered$/)
  await expectAllAgree(page)
  return page
}

test('two browsers share one server, with its settings and its crowd', async ({ openBrowser }) => {
  const [one, other] = [await openLikes(await openBrowser()), await openLikes(await openBrowser())]
  expect(await card(one, 'The server').innerText()).toMatch(
    /real server at 127\.0\.0\.1.*2 tabs share it/,
  )
  const start = await onServer(one, 'Comets')
  await like(other, 'Comets')
  await expectCounts(other, 'Comets', start + 1, start + 1, start + 1)
  await expectCounts(one, 'Comets', start, start, start + 1)
  await expectYourLikes(one, { counted: 1 })

  await slide(other, 'Simulated likes', 4)
  const crowd = one.getByRole('slider', { name: 'Simulated likes' })
  await eventually(() => crowd.getAttribute('aria-valuetext')).toBe('4 a second')
})

test('the referee blames an old answer, and knows that a lost reply’s like counted', async ({
  page,
  problems,
}) => {
  await openLikes(page)
  const start = await onServer(page, 'Comets')

  // The refetch after one like is answered, and is held back until another like has succeeded.
  const answered = new Promise<() => Promise<void>>((resolve) => {
    async function hold(route: Route): Promise<void> {
      const response = await route.fetch()
      resolve(() => route.fulfill({ response }))
    }
    void page.route(/\/likes$/, hold, { times: 1 }).then(() => like(page, 'Sourdough'))
  })
  const deliver = await answered
  const replied = page.waitForEvent('requestfinished', (request) =>
    request.url().includes('Comets'),
  )
  await like(page, 'Comets')
  await replied
  await expectYourLikes(page, { counted: 3 })
  await expectCounts(page, 'Comets', start + 1, start + 1, start + 1)
  await deliver()
  await expectTexts(mistakes(page), [
    `Comets: the recipe showed ${start}, not ${start + 1}. An old answer overwrote a newer count.`,
  ])
  await expectAllAgree(page)

  await slide(page, 'Lost replies', 100)
  await like(page, 'Comets')
  await expectYourLikes(page, { counted: 4, lost: 1 })
  await expectCounts(page, 'Comets', start + 2, start + 2, start + 2)
  expect(await mistakes(page).count()).toBe(1)
  expect(problems.splice(0)).toEqual([expect.stringContaining('504')])
})

test('a like is marked sent only once it has left the browser', async ({ page }) => {
  await openLikes(page)
  const start = await onServer(page, 'Comets')
  await slide(page, 'Delay', 5000)
  await button(page, 'Like Comets').evaluate((like: HTMLElement) => {
    for (let done = 0; done < 15; done++) like.click()
  })
  await eventually(async () => (await yourLikes(page)).waiting).toBeGreaterThan(0)
  await eventually(async () => (await yourLikes(page)).waiting).toBeLessThanOrEqual(9)
  const { sent, counted } = await yourLikes(page)
  expect(sent).toBeLessThanOrEqual(6)

  await page.reload()
  // One of those counted was for another post.
  await eventually(() => onServer(page, 'Comets')).toBeGreaterThanOrEqual(
    start + sent + counted - 1,
  )
})

test('the Likes page says so when its server goes', async ({ page }) => {
  await stopClock(page)
  let socket: WebSocketRoute
  await page.routeWebSocket(/\/likes$/, (route) => void (socket = route).connectToServer())
  await page.goto('#likes')
  await card(page, 'The server').waitFor()
  await socket!.close()
  expect(await page.getByRole('alert').innerText()).toContain('The likes server has gone.')
})

test('the likes server is on loopback, and refuses other sites and bad requests', async ({
  server,
  page,
}) => {
  await openLikes(page)
  const url = server.likesUrl!
  const statusOf = async (query: string, origin = 'http://localhost:5173', method = 'POST') =>
    (await fetch(`${url}?${query}`, { method, headers: { origin } })).status
  const good = 'post=Comets&id=1'
  expect(new URL(url).hostname).toBe('127.0.0.1')
  expect(await statusOf(good)).toBe(204)
  expect(await statusOf(good, 'http://localhost.example')).toBe(401)
  expect(await statusOf('', undefined, 'GET')).toBe(200)
  expect(await statusOf(good, undefined, 'PUT')).toBe(404)
  expect(await statusOf('post=constructor&id=1')).toBe(400)
  expect(await statusOf('post=Comets')).toBe(400)

  const [error] = await once(new WebSocket(url, { origin: 'http://localhost.example' }), 'error')
  expect(error.message).toContain('401')
})
