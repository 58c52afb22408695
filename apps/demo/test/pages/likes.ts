import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, card, eventually, expectAccessible, expectTexts } from '../browser'
import {
  calm,
  expectAllAgree,
  expectCounts,
  expectYourLikes,
  like,
  mistakes,
  onServer,
  ranking,
  serverCounts,
  slide,
} from '../likesPage'
import { test } from './site'

/** The server runs in the page, so it moves only when the page's clock is wound on. */
async function openPaused(page: Page): Promise<void> {
  await page.clock.install({ time: 0 })
  await page.goto('#likes')
  await page.getByRole('toolbar', { name: 'Files' }).waitFor()
  await calm(page)
  // The refetch after a like is newer than the last of the simulated likes.
  await like(page, 'Sourdough')
  await expectYourLikes(page, { counted: 1 })
  await page.clock.pauseAt(3_600_000)
  await wind(page, 2500)
  await expectAllAgree(page)
}

/** In steps, so that the page reads each reply before the next one is due. */
async function wind(page: Page, ms: number): Promise<void> {
  for (let left = ms; left > 0; left -= 250) await page.clock.runFor(Math.min(left, 250))
}

describe('the likes, with the server in the page', () => {
  test('move at the click, ranking too, and are counted once', async ({ page }) => {
    await openPaused(page)
    expect(await card(page, 'The server').innerText()).toContain('runs in this page')
    const [start, most] = [await onServer(page, 'Comets'), Math.max(...(await serverCounts(page)))]
    const needed = most + 1 - start
    await slide(page, 'Delay', 1000)
    await button(page, 'Like Comets').focus()
    for (let done = 0; done < needed; done++) await page.keyboard.press('Space')
    // One frame, long before any reply.
    await wind(page, 20)
    await expectTexts(ranking(page).first(), [`Comets ${most + 1}`])

    await page.clock.resume()
    await expectYourLikes(page, { counted: needed + 1 })
    await expectCounts(page, 'Comets', most + 1, most + 1, most + 1)
    expect(await mistakes(page).count()).toBe(0)
  })

  test('stay right when one fails under another, where the recipe shows too many', async ({
    page,
  }) => {
    await openPaused(page)
    const start = await onServer(page, 'Comets')
    await slide(page, 'Failures', 100)
    await slide(page, 'Delay', 250)
    await like(page, 'Comets')
    await wind(page, 20)
    await slide(page, 'Failures', 0)
    await slide(page, 'Delay', 5000)
    await like(page, 'Comets')

    // A reply takes at least half the delay, so only the first has come.
    await wind(page, 1500)
    const shown = page.locator('.posts tr', { hasText: 'Comets' }).locator('td:not(.server)')
    await expectTexts(shown, [`${start + 1}`, `${start + 2} 1 too many`])
    await expectTexts(mistakes(page), [
      `Comets: the recipe showed ${start + 2}, not ${start + 1}. A like failed, and was not taken back.`,
    ])

    await page.clock.resume()
    await expectCounts(page, 'Comets', start + 1, start + 1, start + 1)
    await expectYourLikes(page, { counted: 2, failed: 1 })
    await expectAccessible(page)
  })

  test('arrive from others at the chosen rate, and only while the page shows', async ({ page }) => {
    const total = async () => (await serverCounts(page)).reduce((sum, count) => sum + count)
    await openPaused(page)
    const start = await total()
    await slide(page, 'Simulated likes', 5)
    await page.clock.runFor(2000)
    await eventually(total).toBe(start + 10)

    await page.getByRole('link', { name: 'Race' }).click()
    await page.getByRole('heading', { name: 'A race against' }).waitFor()
    await page.clock.runFor(2000)
    await page.goBack()
    await eventually(() => serverCounts(page)).toHaveLength(5)
    expect(await total()).toBe(start + 10)
  })
})
