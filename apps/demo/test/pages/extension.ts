import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect } from 'vitest'
import { launchWithExtension, PANEL_URL, unpackExtension } from '../../../../test/extension/browser'
import { vote } from '../boardPeer'
import { button, card, eventually, PATIENCE_MS } from '../browser'
import { serveSome } from '../flightFigures'
import { calm, like } from '../likesPage'
import { test } from './site'

test('every page’s store shows as plain values in the real extension', async ({
  server,
  onTestFinished,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'redux-tally-extension-'))
  unpackExtension(folder)
  const browser = await launchWithExtension(folder)
  onTestFinished(async () => {
    await browser.close()
    rmSync(folder, { recursive: true })
  })
  browser.setDefaultTimeout(PATIENCE_MS)
  await eventually(async () => browser.serviceWorkers()).toHaveLength(1)
  const panel = await browser.newPage()
  await panel.goto(PANEL_URL)
  const page = await browser.newPage()
  await serveSome(page)

  /** Loads the site anew, so that the panel has only this page's stores. */
  async function open(id: string): Promise<void> {
    await page.bringToFront()
    await page.goto(`${server.url}?${id}#${id}`)
  }

  async function expectDiff(pattern: RegExp): Promise<void> {
    await panel.bringToFront()
    const read = async () => (await panel.locator('body').innerText()).replace(/\(pin\)|\s/g, '')
    await eventually(read).toMatch(pattern)
    expect(await read()).not.toContain('@@data')
  }

  await open('devtools')
  await page.getByRole('heading', { name: 'Connected to your Redux DevTools' }).waitFor()
  await button(page, 'Vote for cats').click()
  await panel.bringToFront()
  for (const name of ['present', 'votes']) await panel.getByText(name, { exact: true }).click()
  await expectDiff(/cats:2=>3/)
  const savedVotes = () => page.evaluate(() => JSON.parse(localStorage['redux-tally/poll']).votes)
  expect(await savedVotes()).toMatchObject({ cats: 3 })
  await panel.getByText('votes/increment', { exact: true }).hover()
  await panel.getByText('Skip', { exact: true }).click()
  await eventually(savedVotes).toMatchObject({ cats: 2 })

  await open('flights')
  await button(page, 'Rewind').click()
  await button(page, 'Step').dblclick()
  await expectDiff(/2001\/01\/01:1=>2/)

  await open('likes')
  await calm(page)
  await like(page, 'Comets')
  await panel.bringToFront()
  const reply = panel.getByText('api/executeMutation/fulfilled', { exact: true })
  await reply.click()
  await expectDiff(/likes▶over:\{Comets:\d+\}/)
  // Otherwise the panel would stay on this action's number for the next page.
  await reply.click()

  await open('board')
  await vote(card(page, 'Peer A'), 'Search', 2)
  await expectDiff(/search:1=>2/)

  await open('words')
  await page.getByLabel('Text to index').fill('hello')
  await expectDiff(/hello:\[\{start:0,end:5\}\]/)

  await open('race')
  await page.getByLabel('Number of keys').selectOption('10')
  await button(page, 'Start').click()
  await page.locator('.verdict').waitFor()
  await button(page, 'Stop').click()
  await expectDiff(/race\/lapFinished.*speeds.*redux-tally:/)
})
