import type { Page } from 'playwright-core'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { describe, expect } from 'vitest'
import { button, eventually, expectAccessible, expectTexts } from '../browser'
import { test } from './site'

const STORAGE_KEY = 'redux-tally/poll'

/** As the page saved it while it was on full slices. */
const FULL_POLL = JSON.stringify({
  votes: createTallySlice({ name: 'votes', initial: { ferrets: 4 } }).getInitialState(),
  notes: createGroupSlice({
    name: 'notes',
    unique: true,
    initial: { ferrets: ['Long'] },
  }).getInitialState(),
})

const options = (page: Page) => page.getByRole('heading', { level: 3 })
const counts = (page: Page) => page.locator('output')
const notes = (page: Page) => page.locator('.note bdi')
const saved = (page: Page) => page.evaluate((key) => localStorage.getItem(key), STORAGE_KEY)

async function enter(page: Page, label: string, text: string): Promise<void> {
  await page.getByLabel(label, { exact: true }).fill(text)
  await page.keyboard.press('Enter')
}

async function openSaved(page: Page, text: string): Promise<void> {
  await page.addInitScript(([key, text]) => void (localStorage[key] ??= text), [
    STORAGE_KEY,
    text,
  ] as const)
  await page.goto('#poll')
}

describe('the poll', () => {
  test('takes options, votes and notes by keyboard, and survives a reload', async ({ page }) => {
    await page.goto('#poll')
    await enter(page, 'New option', 'ferrets')
    await button(page, 'Vote for ferrets').press('Enter')
    await page.keyboard.press('Space')
    await enter(page, 'Note on ferrets', 'Long')
    await enter(page, 'New option', 'cats')
    await enter(page, 'New option', '   ')

    await page.reload()
    await expectTexts(options(page), ['cats', 'dogs', 'axolotls', 'ferrets'])
    await expectTexts(counts(page), ['2 votes', '3 votes', '1 vote', '2 votes'])
    await expectTexts(notes(page), ['They purr', 'Always smiling', 'Long'])
    expect(JSON.parse((await saved(page))!).votes).toEqual({
      cats: 2,
      dogs: 3,
      axolotls: 1,
      ferrets: 2,
    })
    await expectAccessible(page, 'html')
  })

  test('opens a poll that full slices saved', async ({ page }) => {
    await openSaved(page, FULL_POLL)
    await expectTexts(counts(page), ['4 votes'])
    await expectTexts(notes(page), ['Long'])
  })

  test('undoes and redoes the removal of an option and its notes as one step', async ({ page }) => {
    await page.goto('#poll')
    await button(page, 'Remove cats').click()
    await expectTexts(options(page), ['dogs', 'axolotls'])
    await button(page, 'Undo').click()
    await expectTexts(notes(page), ['They purr', 'Always smiling'])
    await button(page, 'Redo').click()
    await enter(page, 'New option', 'cats')
    await expectTexts(counts(page), ['3 votes', '1 vote', '0 votes'])
    await expectTexts(notes(page), ['Always smiling'])
  })

  test('keeps markup and special names as text', async ({ page }) => {
    const names = ['__proto__', 'constructor', '<b>bold</b>']
    await page.goto('#poll')
    for (const name of names) {
      await enter(page, 'New option', name)
      await button(page, `Vote for ${name}`).click()
      await enter(page, `Note on ${name}`, name)
    }
    await page.reload()
    await expectTexts(options(page), ['cats', 'dogs', 'axolotls', ...names])
    await expectTexts(counts(page), ['2 votes', '3 votes', ...Array(4).fill('1 vote')])
    await expectTexts(notes(page), ['They purr', 'Always smiling', ...names])
  })

  test('says so when no option is left, after a reload too', async ({ page }) => {
    await page.goto('#poll')
    for (const name of ['cats', 'dogs', 'axolotls']) await button(page, `Remove ${name}`).click()
    await page.reload()
    await expectTexts(page.locator('main .empty'), ['No options yet. Add the first one below.'])
  })

  test.for([
    ['cut short', '{"votes":{"cats":3', /JSON/],
    ['not a poll', 'null', /does not hold votes and notes/],
    ['damaged', '{"votes":{"cats":"3"},"notes":{}}', /cats/],
    ['in a newer format', FULL_POLL.replace('"1/', '"2/'), /newer/],
    ['holding a note that is not text', '{"votes":{},"notes":{"cats":[7]}}', /text/],
  ] as const)(
    'reports saved data that is %s, and replaces it only when told to',
    async ([, spoiled, reason], { page }) => {
      await openSaved(page, spoiled)
      expect(await page.getByRole('alert').innerText()).toMatch(reason)
      await button(page, 'Vote for dogs').click()
      await expectTexts(counts(page), ['2 votes', '4 votes', '1 vote'])
      expect(await saved(page)).toBe(spoiled)

      await button(page, 'Replace it with this poll').click()
      await page.reload()
      await expectTexts(counts(page), ['2 votes', '4 votes', '1 vote'])
      expect(await page.getByRole('alert').count()).toBe(0)
    },
  )

  test('reports storage that is full, and goes on counting', async ({ page }) => {
    await page.addInitScript(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('The quota is used up.', 'QuotaExceededError')
      }
    })
    await page.goto('#poll')
    await button(page, 'Vote for cats').click()
    await button(page, 'Vote for cats').click()
    await eventually(() => page.getByRole('alert').innerText()).toMatch(/not be saved.*quota/s)
    await expectTexts(counts(page), ['4 votes', '3 votes', '1 vote'])
    await expectAccessible(page)
  })
})
