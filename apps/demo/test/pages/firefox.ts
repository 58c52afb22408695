// Each page's main job, in Firefox. The other files go into detail, in Chromium.

import type { Browser, Page } from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, type TestContext } from 'vitest'
import { eventually, PATIENCE_MS, type Server } from '../browser'
import {
  buttonSaying,
  click,
  expectTexts,
  labelled,
  launchFirefox,
  textsOf,
  type,
} from '../firefoxPage'
import { flights, ranking } from '../flightFigures'
import { test } from './site'

describe('in Firefox', () => {
  let browser: Browser
  beforeAll(async () => void (browser = await launchFirefox()))
  afterAll(() => browser?.close())

  /** A page with empty storage. Any error or warning from it fails the test. */
  async function open(
    id: string,
    server: Server,
    onTestFinished: TestContext['onTestFinished'],
  ): Promise<Page> {
    const context = await browser.createBrowserContext()
    const problems: string[] = []
    onTestFinished(async () => {
      await context.close()
      expect(problems).toEqual([])
    })
    const page = await context.newPage()
    page.setDefaultTimeout(PATIENCE_MS)
    page.on('pageerror', (error) => void problems.push(String(error)))
    page.on('console', (message) => {
      if (['error', 'warn'].includes(message.type())) problems.push(message.text())
    })
    await page.goto(`${server.url}#${id}`)
    return page
  }

  test('the poll counts, ranks, undoes, and is kept in two tabs and over a reload', async ({
    server,
    onTestFinished,
  }) => {
    const page = await open('poll', server, onTestFinished)
    await type(page, labelled('New option'), '__proto__', 'Enter')
    await click(page, labelled('Vote for __proto__'), 2)
    await click(page, labelled('Remove cats'), 2)
    await expectTexts(page, '.option h3', ['dogs', 'axolotls', '__proto__'])
    await click(page, buttonSaying('Undo'))
    await expectTexts(page, '.results li', [
      '1 dogs 38%',
      '2 cats 25%',
      '2 __proto__ 25%',
      '4 axolotls 13%',
    ])

    const other = await page.browserContext().newPage()
    await other.goto(page.url())
    await click(other, labelled('Vote for dogs'))
    await expectTexts(page, '.total', ['9 votes in all'])
    await page.reload()
    await expectTexts(page, 'output', ['2 votes', '4 votes', '1 vote', '2 votes'])
  })

  test('the flights are searched, edited, cancelled and replayed', async ({
    server,
    onTestFinished,
  }) => {
    const page = await open('flights', server, onTestFinished)
    const expectLeaders = (some: typeof flights) =>
      expectTexts(
        page,
        `${labelled('Airports')} button`,
        ranking(some, (f) => f.origin).slice(0, 10),
      )
    await expectLeaders(flights)

    const found = flights.filter((f) => [f.origin, f.destination].includes('STL'))
    await type(page, '.search input', 'St. Louis')
    await expectLeaders(found)
    await type(page, labelled('Delay'), '1,000', 'Enter')
    await expectTexts(page, '.delays td:last-child', ['1000'])
    await click(page, '[aria-label^="Cancel the"]', 2)
    await expectTexts(page, '.search .hint', [`${(found.length - 1).toLocaleString('en')} flights`])

    await click(page, buttonSaying('Rewind'))
    await expectLeaders([])
    await page.select(labelled('Speed'), '20000')
    await click(page, buttonSaying('Play'))
    await expectLeaders(found)
  })

  test('a like counts', async ({ server, onTestFinished }) => {
    const page = await open('likes', server, onTestFinished)
    const counts = `tr:has(${labelled('Like Comets')}) td b`
    // No delay, no failures, and nobody else's likes.
    await page.waitForSelector(counts)
    for (const slider of await page.$$('input[type=range]')) await slider.press('Home')
    // By the time that this is answered, the last of the simulated likes has come.
    await click(page, labelled('Like Sourdough'))
    await page.waitForSelector('[role=status]::-p-text(1 counted)')
    const start = Math.max(...(await textsOf(page, counts)).map(Number))

    await click(page, labelled('Like Comets'))
    await expectTexts(page, counts, Array(3).fill(String(start + 1)))
  })

  test('the board merges an offline peer’s changes, and is kept over a reload', async ({
    server,
    onTestFinished,
  }) => {
    const page = await open('board', server, onTestFinished)
    const [a, b] = ['.peer:nth-of-type(1)', '.peer:nth-of-type(2)']
    await click(page, `${b} [role=switch]`)
    for (const peer of [a, b, b]) await click(page, `${peer} [aria-label^="Vote for Search,"]`)
    await type(page, `${b} ${labelled('New card')}`, 'Themes', 'Enter')
    await click(page, `${a} ${labelled('Rename or move Hotkeys')}`)
    await click(page, '[role=menuitem]::-p-text(Done)')
    await expectTexts(page, '.standings li', ['1 Search 1', '1 Search 2'])

    async function expectMerged(): Promise<void> {
      await expectTexts(page, '.standings li', ['1 Search 3', '1 Search 3'])
      const titles = ['Dark mode', 'Export to CSV', 'Themes', 'Search', 'Sign-in', 'Hotkeys']
      await expectTexts(page, '.task bdi', [...titles, ...titles])
    }
    await click(page, `${b} [role=switch]`)
    await expectMerged()
    await page.reload()
    await expectMerged()
  })

  test('words are counted in any script, found, and kept', async ({ server, onTestFinished }) => {
    const page = await open('words', server, onTestFinished)
    const words = `${labelled('Words')} button`
    await type(page, labelled('Text to index'), "Don’t, don't! 猫と犬と猫")
    await expectTexts(page, words, ["don't 2", '猫 2', 'と 2', '犬 1'])
    await type(page, labelled('Find a word'), 'don')
    await expectTexts(page, 'mark', ['Don’t', "don't"])
    await page.reload()
    await expectTexts(page, words, ["don't 2"])
  })

  test('a text as long as a novel is indexed whole', async ({ server, onTestFinished }) => {
    const page = await open('words', server, onTestFinished)
    await page.evaluate(() =>
      sessionStorage.setItem('redux-tally/words/text', 'apple,fig,kiwi,fig,'.repeat(25_000)),
    )
    await page.reload()
    await expectTexts(page, `${labelled('Words')} button`, [
      'fig 50,000',
      'apple 25,000',
      'kiwi 25,000',
    ])
  })

  test('the race measures both lanes', async ({ server, onTestFinished }) => {
    const page = await open('race', server, onTestFinished)
    await click(page, buttonSaying('Start'))
    await expectTexts(page, '.lane strong', Array(2).fill(expect.stringMatching(/[1-9]/)))
    await click(page, buttonSaying('Stop'))
  })

  test('the inspector shows a vote’s diff', async ({ server, onTestFinished }) => {
    const page = await open('devtools', server, onTestFinished)
    await click(page, buttonSaying('Open the inspector'))
    await page.waitForSelector('[data-testid=inspector]')
    await click(page, labelled('Vote for cats'))
    await eventually(async () => (await textsOf(page, '[data-testid=inspector]')).join()).toMatch(
      /cats.*2 => 3/,
    )
  })
})
