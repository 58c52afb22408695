import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, eventually, expectAccessible, expectTexts } from '../browser'
import { test } from './site'

const cats = (page: Page) => page.getByLabel('Votes for cats')
const shown = async (page: Page) =>
  (await page.getByTestId('inspector').textContent())!.replaceAll('(pin)', '')

async function inspect(page: Page, votesForCats = 0): Promise<void> {
  await page.goto('#devtools')
  await button(page, 'Open the inspector').click()
  await page.getByTestId('inspector').waitFor()
  for (let vote = 0; vote < votesForCats; vote++) await button(page, 'Vote for cats').click()
}

async function press(page: Page, name: string, actionId: number): Promise<void> {
  const action = page.getByTestId('inspector').locator(`[data-id="${actionId}"]`)
  await action.hover()
  await action.getByText(name).click()
}

const commit = (page: Page) => page.getByTestId('inspector').getByText('Commit').click()

describe('the DevTools page', () => {
  test('shows a vote in the Diff tab of the real inspector, and jumps in time', async ({
    page,
  }) => {
    const inspector = page.getByTestId('inspector')
    await page.goto('#devtools')
    await button(page, 'Vote for cats').click()
    await button(page, 'Open the inspector').click()
    await eventually(() => inspector.textContent()).toContain('cats(pin): 2 => 3')

    await button(page, 'Vote for cats').click()
    await expectTexts(cats(page), ['4 votes'])
    await press(page, 'Jump', 1)
    await expectTexts(cats(page), ['3 votes'])
    await button(page, 'Back to now').click()
    await expectTexts(cats(page), ['4 votes'])

    await expectAccessible(page)
  })

  test('shows a diff for names that every object inherits', async ({ page }) => {
    await inspect(page)
    for (const name of ['constructor', '__proto__', 'toString']) {
      await page.getByLabel('New option').fill(name)
      await page.keyboard.press('Enter')
      await eventually(() => shown(page)).toContain(`"${name}": 0`)
      await button(page, `Vote for ${name}`).click()
      await eventually(() => shown(page)).toContain(`"${name}": 0 => 1`)
      await page.getByLabel(`Note on ${name}`).fill('Odd')
      await page.keyboard.press('Enter')
      await eventually(() => shown(page)).toContain(`"${name}": ['Odd']`)
    }
  })

  test('shows the newest diff once the selected action has left the history', async ({ page }) => {
    const select = (id: number) =>
      page.locator(`[data-id="${id}"]`).getByText('votes/increment').click()
    await inspect(page, 2)
    await select(1)
    await eventually(() => shown(page)).toContain('cats: 2 => 3')
    await commit(page)
    // The ids start again, so the next action has the one that was selected.
    await button(page, 'Vote for dogs').dblclick()
    await eventually(() => shown(page)).toContain('dogs: 4 => 5')

    await select(1)
    await eventually(() => shown(page)).toContain('dogs: 3 => 4')
    await button(page, 'Vote for cats').click({ clickCount: 55 })
    await eventually(() => shown(page)).toContain('cats: 58 => 59')
  })

  test('saves what Skip leaves, and what Commit keeps after a jump', async ({ page }) => {
    await inspect(page, 3)
    await press(page, 'Skip', 2)
    await expectTexts(cats(page), ['4 votes'])
    await page.reload()
    await expectTexts(cats(page), ['4 votes'])

    await inspect(page, 3)
    await press(page, 'Jump', 1)
    await commit(page)
    await expectTexts(cats(page), ['5 votes'])
    await page.reload()
    await expectTexts(cats(page), ['5 votes'])

    await inspect(page, 2)
    await press(page, 'Skip', 1)
    await button(page, 'Vote for cats').click()
    await press(page, 'Skip', 1)
    await expectTexts(cats(page), ['8 votes'])
    await page.reload()
    await expectTexts(cats(page), ['8 votes'])
  })

  test('travels by keyboard, and neither saves nor leaves the poll in the past', async ({
    page,
  }) => {
    const slider = page.getByRole('slider', { name: 'Time travel' })
    await page.goto('#devtools')
    await button(page, 'Vote for cats').dblclick()
    await slider.press('Home')
    await expectTexts(cats(page), ['2 votes'])
    expect(await button(page, 'Vote for cats').isDisabled()).toBe(true)
    await page.getByRole('link', { name: 'Poll' }).click()
    await expectTexts(cats(page), ['4 votes'])

    await page.goBack()
    await slider.press('ArrowLeft')
    await expectTexts(cats(page), ['3 votes'])
    await page.reload()
    await expectTexts(cats(page), ['4 votes'])
    await expectAccessible(page)
  })
})
