// The app of docs/rtk-query.md, as it is printed, built from the tarball and used in Chromium.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest'
import { launchChromium } from '../../scripts/chromium.js'
import { ROOT } from '../projects.js'
import { startShop } from './shopServer.js'

const MAIN = `
  import { Profiler, StrictMode } from 'react'
  import { createRoot } from 'react-dom/client'

  const root = createRoot(document.getElementById('root'))
  const texts = () => [...document.querySelectorAll('p, button')].map((each) => each.textContent)
  window.commits = []
  window.isIdle = () => {
    const { queries, mutations } = store.getState().api
    return Object.values({ ...queries, ...mutations }).every(({ status }) => status !== 'pending')
  }
  window.show = (region) =>
    root.render(
      <StrictMode>
        <Profiler id="shop" onRender={() => commits.push(texts())}><Shop region={region} /></Profiler>
      </StrictMode>,
    )
  show('north')`

let browser
let script

beforeAll(async () => {
  const page = readFileSync(join(ROOT, 'docs/rtk-query.md'), 'utf8')
  const blocks = [...page.matchAll(/^```tsx\n(.*?)^```/gms)].map(([, code]) => code)
  const { outputFiles } = await build({
    stdin: {
      contents: blocks.join('\n') + MAIN,
      loader: 'tsx',
      resolveDir: inject('project' as never),
    },
    bundle: true,
    format: 'esm',
    jsx: 'automatic',
    write: false,
    define: { 'process.env.NODE_ENV': '"development"' },
  })
  script = outputFiles[0].text
  browser = await launchChromium()
})
afterAll(() => browser.close())

async function openShop() {
  const server = await startShop(script)
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.text().includes('500')) errors.push(message.text())
  })
  onTestFinished(async () => {
    await page.close()
    server.close()
    expect(errors).toEqual([])
  })

  const sees = (text) => page.getByText(text, { exact: true }).waitFor()
  const click = (name) => page.getByRole('button', { name }).first().click()
  /** Waits for the requests on their way, and for RTK's next frame. */
  const idle = async () => {
    await page.waitForFunction('isIdle()')
    await page.evaluate(
      'new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))',
    )
  }
  await page.goto(server.url)
  await sees('Likes: 5')
  await idle()
  await page.evaluate('commits = commits.slice(-1)')

  return {
    ...server,
    page,
    sees,
    click,
    idle,
    /** Clicks, and gives the function that sends the reply to the call that this makes. */
    async clickAndHold(name, route, options?) {
      const held = server.hold(route, options)
      await click(name)
      return held
    },
    /** All that the texts which match have been since the page loaded. */
    async history(pattern) {
      await idle()
      const commits: string[][] = await page.evaluate('commits')
      const shown = commits.map((texts) => texts.filter((text) => pattern.test(text)).join(', '))
      return shown.filter((text, at) => text !== shown[at - 1])
    },
  }
}

test('counts the orders of the region that is asked for', async () => {
  const { page, sees, history } = await openShop()
  await page.evaluate('show("south")')
  await sees('open: $2')
  expect(await history(/\$/)).toEqual(['open: $30.3, sent: $4', '', 'open: $2'])
  expect(await history(/ open$/)).toEqual(['2 open', '1 open'])
})

test('shows no revenue while the query is skipped', async () => {
  const { page, history } = await openShop()
  await page.evaluate('show("")')
  await page.getByText('sent: $4').waitFor({ state: 'detached' })
  expect(await history(/\$/)).toEqual(['open: $30.3, sent: $4', ''])
})

test('counts the reviews of every page, and a next page undoes no like', async () => {
  const { click, clickAndHold, hold, sees, history, idle } = await openShop()
  const refetch = hold('GET reviews', { fails: true })
  const reply = await clickAndHold('r0', 'POST reviews')
  reply()
  const refuse = await refetch
  refuse()
  await idle()
  await click('More reviews')
  await sees('r2: 10')
  expect(await history(/five stars/)).toEqual(['1 of 2 gave five stars', '2 of 3 gave five stars'])
  expect(await history(/^r0/)).toEqual(['r0: 10', 'r0: 11'])
})

test('a like stays when an older refetch is answered after it', async () => {
  const { click, clickAndHold, page, history } = await openShop()
  const answer = await clickAndHold('Likes', 'GET likes')
  await Promise.all([page.waitForResponse('**/likes/tea'), click('Likes')])
  answer()
  expect(await history(/^Likes/)).toEqual(['Likes: 5', 'Likes: 6', 'Likes: 7'])
})

test('a cart counts each add at once, and then believes that the stock ran out', async () => {
  const { clickAndHold, history } = await openShop()
  const replies = []
  for (let add = 0; add < 3; add++) replies.push(await clickAndHold('In the cart', 'POST cart'))
  for (const reply of replies.reverse()) reply()
  await expect
    .poll(() => history(/cart/), { timeout: 30_000 })
    .toEqual([1, 2, 3, 4, 3].map((count) => `In the cart: ${count}`))
})

test('taking from the cart shows at once, and never goes below none of a product', async () => {
  const { click, clickAndHold, sees, history, idle } = await openShop()
  await click('In the cart')
  await idle()
  const first = await clickAndHold('One fewer', 'DELETE cart')
  const second = await clickAndHold('One fewer', 'DELETE cart')
  await sees('In the cart: 1')
  second()
  first()
  expect(await history(/cart/)).toEqual([1, 2, 1].map((count) => `In the cart: ${count}`))
})

test('a toggle ends right when the first of two clicks fails', async () => {
  const { clickAndHold, page, history } = await openShop()
  const refuse = await clickAndHold('Watch', 'POST watchers', { fails: true })
  const reply = await clickAndHold('Unwatch', 'POST watchers')
  await Promise.all([page.waitForResponse('**/watchers/tea'), refuse()])
  reply()
  expect(await history(/atch/)).toEqual(['Watch: 1', 'Unwatch: 2', 'Watch: 1'])
})

test('a note shows once, and a deleted one stays away, while a refetch is on its way', async () => {
  const { click, clickAndHold, sees, history, data } = await openShop()
  const answer = await clickAndHold('Delete Too hot', 'GET notes')
  const reply = await clickAndHold('Add a note', 'POST notes')
  answer()
  reply()
  await sees('Delete Buy more')
  await click('Delete Buy more')
  expect(await history(/Too hot|Buy more/)).toEqual([
    'Delete Too hot',
    '',
    'Sending Buy more',
    'Delete Buy more',
    '',
  ])
  expect(data.notes).toEqual([])
})

test('logging out leaves nothing of the cart or the notes, with writes on their way', async () => {
  const { click, clickAndHold, hold, sees, page } = await openShop()
  await clickAndHold('In the cart', 'POST cart')
  await clickAndHold('Add a note', 'POST notes')
  const refetches = [hold('GET cart'), hold('GET notes')]
  await click('Log out')
  await Promise.all(refetches)
  await sees('In the cart: 0')
  expect(await page.getByText(/Too hot|Buy more/).count()).toBe(0)
})
