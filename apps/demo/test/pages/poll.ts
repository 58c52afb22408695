import type { Page } from 'playwright-core'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { describe, expect } from 'vitest'
import { button, eventually, expectAccessible, expectTexts, PHONE } from '../browser'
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
const results = (page: Page) => page.locator('.total, .results li')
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

  test('shows the total and a ranking, where ties share a place and no votes have none', async ({
    page,
  }) => {
    await page.goto('#poll')
    await enter(page, 'New option', 'ferrets')
    await expectTexts(results(page), [
      '6 votes in all',
      '1 dogs 50%',
      '2 cats 33%',
      '3 axolotls 17%',
    ])
    await button(page, 'Vote for axolotls').dblclick()
    await expectTexts(results(page), [
      '8 votes in all',
      '1 dogs 38%',
      '1 axolotls 38%',
      '3 cats 25%',
    ])
    await expectTexts(options(page), ['cats', 'dogs', 'axolotls', 'ferrets'])
    for (const name of ['cats', 'dogs', 'axolotls']) await button(page, `Remove ${name}`).click()
    await expectTexts(results(page), ['0 votes in all'])
  })

  test('lists an option that is a number where it was added', async ({ openBrowser }) => {
    const page = await openBrowser({ viewport: PHONE })
    await page.goto('#poll')
    for (const name of ['7', 'ferrets', '3']) await enter(page, 'New option', name)
    await expectTexts(options(page), ['cats', 'dogs', 'axolotls', '7', 'ferrets', '3'])
    await button(page, 'Remove 7').click()
    await enter(page, 'New option', '7')
    await page.reload()
    await expectTexts(options(page), ['cats', 'dogs', 'axolotls', 'ferrets', '3', '7'])
  })

  test.for([
    ['New option', 'cats'],
    ['Note on cats', 'They purr'],
  ] as const)(
    'says why “%s” refuses a text, and keeps the text',
    async ([label, taken], { page }) => {
      const box = page.getByLabel(label, { exact: true })
      await page.goto('#poll')
      for (const [text, message] of [
        ['x'.repeat(201), 'That is 201 characters, and the most is 200.'],
        [` ${taken}`, 'That is already here.'],
      ] as const) {
        await enter(page, label, text)
        await expectTexts(page.getByRole('alert'), [message])
        expect(await box.inputValue()).toBe(text)
      }
      expect(await saved(page)).toBeNull()

      await enter(page, label, '🐈'.repeat(200))
      await expectTexts(page.getByRole('alert'), [])
      expect(await saved(page)).toContain('🐈'.repeat(200))
    },
  )

  test('removes one option, or one note, on a double-click', async ({ page }) => {
    await page.goto('#poll')
    for (const note of ['Wags', 'Wigs']) await enter(page, 'Note on dogs', note)
    await button(page, 'Remove cats').dblclick()
    await expectTexts(options(page), ['dogs', 'axolotls'])
    await button(page, 'Remove the note Wags').dblclick()
    await expectTexts(notes(page), ['Wigs', 'Always smiling'])
  })

  test('keeps the keyboard’s place when a note or an option is removed', async ({ page }) => {
    const focused = page.locator(':focus')
    await page.goto('#poll')
    for (const [name, heir] of [
      ['Remove the note They purr', 'cats'],
      ['Remove dogs', 'axolotls'],
      ['Remove axolotls', 'cats'],
    ] as const) {
      await button(page, name).press('Enter')
      await expectTexts(focused.locator('h3'), [heir])
    }
    await button(page, 'Remove cats').press('Enter')
    await expectTexts(focused, ['No options yet. Add the first one below.'])
  })

  test('keeps what each of two tabs does, and Undo erases nothing of the other’s', async ({
    page,
  }) => {
    const other = await page.context().newPage()
    for (const tab of [page, other]) await tab.goto('#poll')
    await button(other, 'Vote for dogs').click()
    await expectTexts(counts(page), ['2 votes', '4 votes', '1 vote'])
    await enter(page, 'New option', 'ferrets')
    await button(other, 'Vote for ferrets').click()
    await button(other, 'Vote for cats').click()
    for (let step = 0; step < 4; step++) await button(other, 'Undo').press('Enter')
    await button(other, 'Redo').click()

    await expectTexts(counts(other), ['2 votes', '4 votes', '1 vote', '1 vote'])
    await expectTexts(counts(page), ['2 votes', '4 votes', '1 vote', '1 vote'])
    await page.reload()
    await expectTexts(counts(page), ['2 votes', '4 votes', '1 vote', '1 vote'])
  })

  test('keeps its poll, and writes nothing, when another tab saves one that it cannot read', async ({
    page,
  }) => {
    const other = await page.context().newPage()
    for (const tab of [page, other]) await tab.goto('#poll')
    await button(page, 'Vote for cats').click()
    await expectTexts(counts(other), ['3 votes', '3 votes', '1 vote'])
    await other.evaluate((key) => localStorage.setItem(key, 'null'), STORAGE_KEY)
    expect(await page.getByRole('alert').innerText()).toContain('could not be read')
    await button(page, 'Vote for cats').click()
    await expectTexts(counts(page), ['4 votes', '3 votes', '1 vote'])
    expect(await saved(page)).toBe('null')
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
