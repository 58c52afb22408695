import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, eventually, expectAccessible, expectTexts } from '../browser'
import { expectProductionRace } from '../racePage'
import { test } from './site'

async function speedOf(page: Page, name: string): Promise<number> {
  const figure = page.getByRole('group', { name, exact: true }).locator('strong')
  return Number((await figure.innerText()).replaceAll(',', ''))
}

describe('the race', () => {
  test('measures both lanes in a worker, which ends on Stop', async ({ page }) => {
    await page.goto('#race')
    await page.getByLabel('Number of keys').selectOption('100')
    await button(page, 'Start').press('Enter')
    expect(await speedOf(page, 'createSlice')).toBeGreaterThan(0)
    expect(await speedOf(page, 'redux-tally')).toBeGreaterThan(0)
    expect(page.workers()).toHaveLength(1)

    await button(page, 'Stop').click()
    await eventually(async () => page.workers()).toEqual([])
    await expectAccessible(page)

    await page.getByLabel('Number of keys').selectOption('1000')
    await expectTexts(page.locator('main .empty'), ['Pick a size and press Start.'])
  })

  test('races production code', ({ page }) => expectProductionRace(page))

  test('runs at 100,000 keys, and ends when the visitor leaves', async ({ page }) => {
    await page.goto('#race')
    await page.getByLabel('Number of keys').selectOption('100000')
    await button(page, 'Start').click()
    expect(await speedOf(page, 'redux-tally')).toBeGreaterThan(0)
    await page.getByRole('link', { name: 'Poll' }).click()
    await eventually(async () => page.workers()).toEqual([])
  })

  test('reports a worker that does not load', async ({ page, problems }) => {
    await page.route('**/worker*', (route) => route.fulfill({ status: 503 }))
    await page.goto('#race')
    await button(page, 'Start').click()
    expect(await page.getByRole('alert').innerText()).toContain('Its worker did not load.')
    expect(problems.splice(0).filter((problem) => !problem.includes('503'))).toEqual([])
  })
})
