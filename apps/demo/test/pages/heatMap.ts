import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, card, eventually, expectTexts, PHONE } from '../browser'
import { ranking, openSome, someFlights, stepThrough } from '../flightFigures'
import { test } from './site'

const busiest = ranking(someFlights, (f) => f.origin).map((line) => line.slice(0, 3))
const readout = (page: Page) => card(page, 'Routes').getByRole('status')

function reading(row: number, column: number): string {
  const [from, to] = [busiest[row], busiest[column]]
  const count = someFlights.filter((f) => f.origin === from && f.destination === to).length
  return `${from} → ${to}: ${count} ${count === 1 ? 'flight' : 'flights'}`
}

describe('the heat map', () => {
  test('renders only the cell of the route that was flown', async ({ page }) => {
    const flashed: string[] = []
    await page.exposeFunction('onFlash', (title: string) => flashed.push(title))
    await page.addInitScript(() => {
      const { animate } = Element.prototype
      HTMLElement.prototype.animate = function (this: HTMLElement, ...args) {
        ;(window as any).onFlash(this.title)
        return animate.apply(this, args)
      }
    })
    await stepThrough(page, 1)
    await page.getByTitle('DTW → LAS: 1').waitFor()
    await page.getByRole('switch', { name: 'Flash cells that render' }).press('Space')
    await button(page, 'Step').click()
    await eventually(async () => flashed).toEqual(['HNL → SFO: 1'])
  })

  test('says why it is blank', async ({ page }) => {
    const count = someFlights.filter((f) => [f.origin, f.destination].includes('TUL')).length
    await openSome(page)
    for (const [text, reason] of [
      ['Tulsa', `The map has only the 50 busiest airports: 0 of ${count} flights.`],
      ['nowhere', 'No flights to show.'],
    ] as const) {
      await page.getByRole('searchbox').fill(text)
      await expectTexts(card(page, 'Routes').locator('.problem'), [reason])
    }
  })

  test('is read by keyboard, up to its edges', async ({ page }) => {
    await openSome(page)
    await page.getByRole('switch', { name: 'Flash cells that render' }).press('Tab')
    for (const [key, row, column] of [
      ['ArrowDown', 0, 0],
      ['ArrowDown', 1, 0],
      ['ArrowLeft', 1, 0],
      ['End', 1, 49],
      ['ArrowLeft', 1, 48],
      ['PageDown', 49, 48],
      ['Home', 49, 0],
      ['ArrowRight', 49, 1],
      ['ArrowUp', 48, 1],
      ['PageUp', 0, 1],
    ] as const) {
      await page.keyboard.press(key)
      await expectTexts(readout(page), [reading(row, column)])
    }
    expect(await page.locator('.cursor').boundingBox()).toEqual(
      await page.getByTitle(`${busiest[0]} → ${busiest[1]}:`).boundingBox(),
    )
  })

  test('is read by touch on a phone, under labels that stay in sight', async ({ openBrowser }) => {
    const page = await openBrowser({ viewport: PHONE, hasTouch: true, isMobile: true })
    await stepThrough(page, 1)
    const cell = page.getByTitle('HNL → SFO:')
    await cell.tap()
    await expectTexts(readout(page), ['HNL → SFO: 0 flights'])
    expect((await cell.boundingBox())!.width).toBeGreaterThanOrEqual(24)

    for (const label of [
      page.locator('.row-label', { hasText: 'HNL' }),
      page.locator('.column-label', { hasText: 'SFO' }),
    ]) {
      const { size, isInFrame } = await label.evaluate((it) => {
        const box = it.getBoundingClientRect()
        const frame = it.closest('[role=application]')!.getBoundingClientRect()
        return {
          size: parseFloat(getComputedStyle(it).fontSize),
          isInFrame:
            box.left >= frame.left &&
            box.top >= frame.top &&
            box.right <= frame.right &&
            box.bottom <= frame.bottom,
        }
      })
      expect(size).toBeGreaterThanOrEqual(12)
      expect(isInFrame).toBe(true)
    }

    await button(page, 'Step').tap()
    await expectTexts(readout(page), ['HNL → SFO: 1 flight'])
  })
})
