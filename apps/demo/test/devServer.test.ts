import { once } from 'node:events'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { WebSocket } from 'ws'
import { column, drag, expectBoard, offline, openBoard, START, vote } from './boardPeer'
import { button, card, eventually, expectTexts, testOn } from './browser'
import { serveSource } from './servers'

const test = testOn(serveSource)

/** RTK also warns when its checks take over 32 ms, which on a busy machine is a matter of chance. */
async function stopClock(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const now = Date.now()
    Date.now = () => now
  })
}

test('the dev server serves every page, with no warning from React or RTK', async ({ page }) => {
  await stopClock(page)
  await page.goto('#poll')
  await button(page, 'Vote for cats').dblclick()
  await button(page, 'Undo').click()
  await expectTexts(page.getByLabel('Votes for cats'), ['3 votes'])

  await page.goto('#flights')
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
  await button(page, 'Reset').click()

  await page.goto('#words')
  await page.getByLabel('Text to index').fill('to be or not to be')
  await expectTexts(card(page, 'Top words').locator('li'), ['to 2', 'be 2', 'or 1', 'not 1'])

  await page.goto('#race')
  await button(page, 'Start').click()
  await page.locator('.verdict').waitFor()
  // The note that only a development build shows, and so the one with RTK's checks.
  expect(await page.locator('main').innerText()).toContain('This is a development build')

  await page.goto('#devtools')
  await button(page, 'Open the inspector').click()
  await page.getByTestId('inspector').getByText('votes/increment').first().waitFor()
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

test('the board’s server is on loopback, and refuses a page of another site', async ({ page }) => {
  await stopClock(page)
  const opening = page.waitForEvent('websocket', (socket) => socket.url().includes('board'))
  await openBoard(page)
  const url = (await opening).url()
  expect(new URL(url).hostname).toBe('127.0.0.1')

  const [error] = await once(new WebSocket(url, { origin: 'http://localhost.example' }), 'error')
  expect(error.message).toContain('401')
})

test.for([
  ['poll', 'poll/store.ts'],
  ['flights', 'flights/store.ts'],
  ['words', 'words/store.ts'],
  ['race', 'race/store.ts'],
  ['board', 'board/peers.ts'],
])('the store of #%s keeps RTK’s development checks', async ([id, file], { page, problems }) => {
  await stopClock(page)
  await page.goto(`#${id}`)
  await page.locator('main .card').first().waitFor()
  // As text, since Vitest would rewrite the import.
  await page.evaluate(`import('/src/${file}').then(({ peers, store = peers[0].store }) => {
    store.dispatch({ type: 'probe', payload: new Map() })
  })`)
  await eventually(async () => problems.join()).toContain('non-serializable value')
  expect(problems.splice(0)).toHaveLength(1)
})
