import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, eventually, expectAccessible, expectTexts } from '../browser'
import { test } from './site'

const STORAGE_KEY = 'redux-tally/poll'

const options = (page: Page) => page.getByRole('heading', { level: 3 })
const counts = (page: Page) => page.locator('output')
const notes = (page: Page) => page.locator('.note bdi')
const saved = (page: Page) => page.evaluate((key) => localStorage.getItem(key), STORAGE_KEY)

async function enter(page: Page, label: string, text: string): Promise<void> {
  await page.getByLabel(label, { exact: true }).fill(text)
  await page.keyboard.press('Enter')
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
    await expectAccessible(page)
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
    ['cut short', (text: string) => text.slice(0, -5), /JSON/],
    ['not a poll', () => 'null', /does not hold votes and notes/],
    ['damaged', (text: string) => text.replace('"cats":3', '"cats":"3"'), /damaged/],
    ['in a newer format', (text: string) => text.replace('"1/', '"2/'), /newer/],
    ['holding a note that is not text', (text: string) => text.replace('"They purr"', '7'), /text/],
  ] as const)(
    'reports saved data that is %s, and replaces it only when told to',
    async ([, spoil, reason], { page }) => {
      await page.goto('#poll')
      await button(page, 'Vote for cats').click()
      const spoiled = spoil((await saved(page))!)
      await page.evaluate(([key, text]) => localStorage.setItem(key, text), [
        STORAGE_KEY,
        spoiled,
      ] as const)

      await page.reload()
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
