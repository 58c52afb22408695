import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, eventually, expectAccessible, expectTexts } from '../browser'
import { test } from './site'

const cats = (page: Page) => page.getByLabel('Votes for cats')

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
    const firstVote = inspector.locator('[data-id="1"]')
    await firstVote.hover()
    await firstVote.getByText('Jump').click()
    await expectTexts(cats(page), ['3 votes'])
    await button(page, 'Back to now').click()
    await expectTexts(cats(page), ['4 votes'])

    await expectAccessible(page)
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
