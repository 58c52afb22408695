import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, card, eventually, expectAccessible, expectTexts } from '../browser'
import {
  expectCounts,
  expectRequests,
  like,
  mistakes,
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
  await slide(page, 'Others’ likes', 0)
  await page.clock.pauseAt(3_600_000)
}

/** Others may have liked before the test stopped them. */
const comets = async (page: Page) => (await serverCounts(page))[4]!

describe('the likes, with the server in the page', () => {
  test('move at the click, ranking too, and are counted once after the delay', async ({ page }) => {
    await openPaused(page)
    expect(await card(page, 'The server').innerText()).toMatch(/runs in this page.*simulated/)
    const [start, most] = [await comets(page), Math.max(...(await serverCounts(page)))]
    const needed = most + 1 - start
    await slide(page, 'Failures', 0)
    await slide(page, 'Delay', 3000)
    await button(page, 'Like Comets').focus()
    for (let done = 0; done < needed; done++) await page.keyboard.press('Space')
    await expectTexts(ranking(page).first(), [`Comets ${most + 1}`])

    await page.clock.runFor(2999)
    await expectCounts(page, 'Comets', `${start} +${needed} sent`, most + 1, most + 1)
    await page.clock.runFor(1)
    await expectRequests(page, 0, needed, 0)
    await expectCounts(page, 'Comets', most + 1, most + 1, most + 1)
  })

  test('stay right when a like overtakes one that fails, where undoing drifts', async ({
    page,
  }) => {
    await openPaused(page)
    const start = await comets(page)
    await slide(page, 'Failures', 100)
    await like(page, 'Comets')
    await page.getByRole('slider', { name: 'Failures' }).press('Home')
    await page.getByRole('slider', { name: 'Delay' }).press('ArrowLeft')
    await like(page, 'Comets')
    await expectCounts(page, 'Comets', `${start} +2 sent`, start + 2, start + 2)
    expect(await mistakes(page).count()).toBe(0)

    await page.clock.runFor(1750)
    await expectCounts(page, 'Comets', `${start + 1} +1 sent`, start + 2, `${start + 1} 1 too few`)
    await page.clock.runFor(250)
    await expectCounts(page, 'Comets', start + 1, start + 1, `${start} 1 too few`)
    await expectRequests(page, 0, 1, 1)
    await expectTexts(mistakes(page), [
      `Comets: showed ${start}, not ${start + 1}. Undoing a failed like left it too low.`,
      `Comets: showed ${start + 1}, not ${start + 2}. The server’s count wiped out a like on its way.`,
    ])
    await page.clock.resume()
    await expectAccessible(page)
  })

  test('arrive from others at the chosen rate, and only while the page shows', async ({ page }) => {
    const total = async () => (await serverCounts(page)).reduce((sum, count) => sum + count)
    await openPaused(page)
    const start = await total()
    await slide(page, 'Others’ likes', 5)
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
