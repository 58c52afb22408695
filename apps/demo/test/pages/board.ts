import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import {
  addCard,
  column,
  drag,
  expectBoard,
  offline,
  openBoard,
  pick,
  START,
  task,
  vote,
} from '../boardPeer'
import { button, eventually, expectAccessible, expectTexts, PHONE } from '../browser'
import { test } from './site'

/** Presses a key, and waits for the focus to reach what has that name. */
async function reach(page: Page, key: string, name: string): Promise<void> {
  await page.keyboard.press(key)
  await eventually(() => page.evaluate(() => document.activeElement?.ariaLabel)).toBe(name)
}

describe('the board', () => {
  test('shows each peer’s votes, new cards and deletions on both', async ({ page }) => {
    const [a, b] = await openBoard(page)
    await expectBoard([a, b], START)
    await expectTexts(a.locator('.standings'), ['Most wanted No votes yet.'])
    await addCard(a, '<b>__proto__</b>')
    await vote(b, '<b>__proto__</b>', 2)
    await vote(a, 'Search')
    await vote(b, 'Search')
    await vote(a, 'Hotkeys', 3)
    await button(b, 'Delete Hotkeys').click()
    await expectBoard(
      [a, b],
      { ...START, Ideas: ['Dark mode', 'Export to CSV', '<b>__proto__</b>'] },
      { '<b>__proto__</b>': 2, Search: 2 },
    )
    await offline(b).check()
    await expectAccessible(page)
  })

  test('moves a card by pointer, within a column and into an empty one', async ({ page }) => {
    const [a, b] = await openBoard(page)
    await drag(a, 'Dark mode', column(a, 'Ideas'), 'bottom')
    const Ideas = ['Export to CSV', 'Hotkeys', 'Dark mode']
    await expectBoard([a, b], { ...START, Ideas })
    await drag(b, 'Search', column(b, 'Done'), 'top')
    await expectBoard([a, b], { Ideas, Doing: [], Done: ['Search', 'Sign-in'] })
    await drag(a, 'Sign-in', column(b, 'Doing'), 'top') // The other peer refuses it.
    await drag(a, 'Hotkeys', column(a, 'Doing'), 'top')
    await expectBoard([a, b], {
      Ideas: ['Export to CSV', 'Dark mode'],
      Doing: ['Hotkeys'],
      Done: ['Search', 'Sign-in'],
    })
  })

  test('moves a card by keyboard, and leaves it on Escape', async ({ page }) => {
    const [a, b] = await openBoard(page)
    await task(a, 'Dark mode').waitFor()
    await offline(a).focus()
    await reach(page, 'Tab', 'Dark mode')
    await reach(page, 'Tab', 'Rename or move Dark mode')
    await reach(page, 'Tab', 'Drag Dark mode')
    await reach(page, 'Enter', 'Insert between Dark mode and Export to CSV')
    await reach(page, 'Tab', 'Drop on')
    await reach(page, 'Escape', 'Drag Dark mode')
    await expectBoard([a, b], START)

    await reach(page, 'Enter', 'Insert between Dark mode and Export to CSV')
    await reach(page, 'Tab', 'Drop on')
    await reach(page, 'ArrowDown', 'Insert before Search')
    await page.keyboard.press('Enter')
    await expectBoard([a, b], {
      ...START,
      Ideas: ['Export to CSV', 'Hotkeys'],
      Doing: ['Dark mode', 'Search'],
    })
    await eventually(() =>
      task(a, 'Dark mode').evaluate((it) => it.contains(document.activeElement)),
    ).toBe(true)
  })

  test('moves and renames a card by touch', async ({ openBrowser }) => {
    const page = await openBrowser({ viewport: PHONE, hasTouch: true, isMobile: true })
    const [a, b] = await openBoard(page)
    await pick(a, 'Hotkeys', 'Move to Doing', 'tap')
    await pick(a, 'Hotkeys', 'Move up', 'tap')
    await pick(a, 'Dark mode', 'Move down', 'tap')
    await pick(a, 'Sign-in', 'Rename', 'tap')
    await page.getByLabel('Title').fill('Log-in')
    await button(page, 'Save').tap()
    await button(a, 'Delete Search').tap()
    await expectBoard([a, b], {
      Ideas: ['Export to CSV', 'Dark mode'],
      Doing: ['Hotkeys'],
      Done: ['Log-in'],
    })
  })

  test('renames a card, which keeps its votes, wherever another tab moves it', async ({ page }) => {
    const [a, b] = await openBoard(page)
    const [c] = await openBoard(await page.context().newPage())
    const title = page.getByLabel('Title')
    await vote(a, 'Search', 2)
    await pick(a, 'Search', 'Rename')
    await title.fill('  ')
    await title.press('Enter') // A blank title is refused, so the dialog stays.
    await title.fill(' Find ')
    await pick(c, 'Search', 'Move to Done')
    await page.locator('[aria-label=Doing][data-empty]').first().waitFor()
    await title.press('Enter')
    await expectBoard([a, b, c], { ...START, Doing: [], Done: ['Sign-in', 'Find'] }, { Find: 2 })

    await pick(a, 'Find', 'Rename')
    await title.fill('Seek')
    await reach(page, 'Escape', 'Find')

    await pick(a, 'Find', 'Rename')
    await button(c, 'Delete Find').click()
    await expectTexts(page.getByRole('alert'), ['Another peer has deleted this card.'])
    expect(await button(page, 'Save').isDisabled()).toBe(true)
  })

  test('deletes one card on a double-click, and one by keyboard', async ({ page }) => {
    const [a, b] = await openBoard(page)
    // Cards of one height, so that the next × comes to lie under the pointer.
    for (const title of ['One', 'Two', 'Three']) await addCard(a, title)
    await button(a, 'Delete One').dblclick({ delay: 50 })
    await offline(a).focus()
    await page.keyboard.press('Tab')
    await reach(page, 'Home', 'Dark mode')
    for (const name of ['Export to CSV', 'Hotkeys']) await reach(page, 'ArrowDown', name)
    for (let tab = 0; tab < 3; tab++) await page.keyboard.press('Tab')
    await reach(page, 'Tab', 'Delete Hotkeys')
    await reach(page, 'Enter', 'Two')
    await expectBoard([a, b], { ...START, Ideas: ['Dark mode', 'Export to CSV', 'Two', 'Three'] })
  })

  test('says why it refuses a title, and keeps the text', async ({ page }) => {
    const [a, b] = await openBoard(page)
    await addCard(a, 'x'.repeat(201))
    await expectTexts(a.getByRole('alert'), ['That is 201 characters, and the most is 200.'])
    expect(await a.getByLabel('New card').inputValue()).toHaveLength(201)
    await expectBoard([a, b], START)
  })

  test('keeps an offline peer’s changes over a reload, and merges them later', async ({ page }) => {
    const [a, b] = await openBoard(page)
    await offline(a).check()
    await addCard(a, 'Themes')
    await vote(a, 'Themes')
    await vote(b, 'Search')
    await page.reload()
    const columns = { ...START, Ideas: [...START.Ideas, 'Themes'] }
    await expectBoard([a], columns, { Themes: 1 })
    await expectBoard([b], START, { Search: 1 })
    await offline(a).uncheck()
    await expectBoard([a, b], columns, { Themes: 1, Search: 1 })
  })

  test('goes on when its storage is cleared, and says that it cannot save', async ({ page }) => {
    const [a, b] = await openBoard(page)
    await expectBoard([a, b], START)
    await page.evaluate(async () => {
      for (const { name } of await indexedDB.databases()) {
        await new Promise((resolve) => (indexedDB.deleteDatabase(name!).onsuccess = resolve))
      }
    })
    for (const peer of [a, b, a]) await vote(peer, 'Search')
    await expectBoard([a, b], START, { Search: 3 })
    expect(await a.getByRole('alert').innerText()).toContain('Your changes may not be saved.')
  })

  test('keeps an offline peer apart, and then loses and doubles nothing', async ({ page }) => {
    const [a, b] = await openBoard(page)
    await vote(a, 'Search', 5)
    await offline(a).check()
    await vote(a, 'Search')
    await vote(a, 'Hotkeys', 4)
    await drag(a, 'Dark mode', column(a, 'Doing'), 'bottom')
    await vote(b, 'Search')
    await button(b, 'Delete Hotkeys').click()
    await addCard(b, 'Themes')
    await expectBoard(
      [a],
      { ...START, Ideas: ['Export to CSV', 'Hotkeys'], Doing: ['Search', 'Dark mode'] },
      { Search: 6, Hotkeys: 4 },
    )
    await expectBoard(
      [b],
      { ...START, Ideas: ['Dark mode', 'Export to CSV', 'Themes'] },
      { Search: 6 },
    )

    await page.getByRole('link', { name: 'Poll' }).click()
    await page.getByRole('link', { name: 'Board' }).click()
    expect(await offline(a).isChecked()).toBe(true)
    await offline(a).uncheck()
    await expectBoard(
      [a, b],
      { ...START, Ideas: ['Export to CSV', 'Themes'], Doing: ['Search', 'Dark mode'] },
      { Search: 7 },
    )
  })

  test('puts a card that both peers moved in one place', async ({ page }) => {
    const [a, b] = await openBoard(page)
    const Ideas = ['Dark mode', 'Export to CSV']
    const byA = { ...START, Ideas, Doing: ['Hotkeys', 'Search'] }
    const byB = { ...START, Ideas, Done: ['Hotkeys', 'Sign-in'] }
    await offline(b).check()
    await drag(a, 'Hotkeys', column(a, 'Doing'), 'top')
    await drag(b, 'Hotkeys', column(b, 'Done'), 'top')
    await vote(b, 'Search')
    await expectBoard([a], byA)
    await expectBoard([b], byB, { Search: 1 })

    await offline(b).uncheck()
    await a.getByRole('button', { name: 'Vote for Search, 1 vote' }).waitFor()
    const hasAWon = (await task(column(a, 'Doing'), 'Hotkeys').count()) > 0
    await expectBoard([a, b], hasAWon ? byA : byB, { Search: 1 })
  })

  test('takes in another tab with no socket, and does not start afresh for it', async ({
    page,
  }) => {
    const sockets: string[] = []
    page.on('websocket', (socket) => sockets.push(socket.url()))
    const [a, b] = await openBoard(page)
    await vote(a, 'Search', 2)
    await button(a, 'Delete Sign-in').click()
    await drag(a, 'Hotkeys', column(a, 'Doing'), 'top')
    const columns = {
      Ideas: ['Dark mode', 'Export to CSV'],
      Doing: ['Hotkeys', 'Search'],
      Done: [],
    }
    await expectBoard([a, b], columns, { Search: 2 })
    await offline(a).check()
    await offline(a).uncheck()

    const [c, d] = await openBoard(await page.context().newPage())
    await vote(d, 'Search')
    await expectBoard([a, b, c, d], columns, { Search: 3 })
    expect(sockets).toEqual([])
  })
})
