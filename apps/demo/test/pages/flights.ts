import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, card, eventually, expectAccessible, expectTexts } from '../browser'
import {
  expectFigures,
  flights,
  leaders,
  ranking,
  playToEnd,
  replayed,
  rowOf,
  rowsOf,
  replaySome,
  serveSome,
  someFlights,
  stepThrough,
  timetable,
} from '../flightFigures'
import { test } from './site'

const pick = (page: Page, title: string | RegExp, key: string) =>
  card(page, title)
    .getByRole('button', { name: new RegExp(`^${key}\\b`) })
    .press('Enter')

describe('the flights', () => {
  test('replay to the same counts as a plain loop over the file', async ({ page }) => {
    await page.goto('#flights')
    await playToEnd(page, 20_000)
    await expectFigures(page, flights, { airport: 'ORD' })

    await pick(page, 'By state', 'CA')
    await pick(page, 'Airports in CA', 'SFO')
    await expectFigures(page, flights, { state: 'CA', airport: 'SFO' })

    await timetable(page).press('End')
    await eventually(async () => (await rowsOf(page)).at(-1)).toBe(
      rowOf(flights.findLast((f) => f.origin === 'SFO')!),
    )
    expect((await rowsOf(page)).length).toBeLessThan(30)
  })

  test('filter each chart by the picks in the others, and not by its own', async ({ page }) => {
    await replaySome(page)
    await pick(page, 'By hour', '07:00')
    await expectFigures(page, someFlights, { hour: 7, airport: 'ORD' })
    await pick(page, 'By state', 'TX')
    await expectFigures(page, someFlights, { hour: 7, state: 'TX' })
    await pick(page, 'By hour', '00:00')
    await expectFigures(page, someFlights, { hour: 0, state: 'TX' })
    await button(page, 'All hours').click()
    await expectFigures(page, someFlights, { state: 'TX' })
    await pick(page, 'By state', 'TX')
    await expectFigures(page, someFlights, {})
  })

  test('keep their filters while more arrive, and drop them on Reset', async ({ page }) => {
    await serveSome(page)
    await stepThrough(page, 5)
    await pick(page, 'By state', 'NV')
    await pick(page, 'By hour', '06:00')
    await playToEnd(page, someFlights.length)
    await expectFigures(page, someFlights, { state: 'NV', hour: 6 })

    await button(page, 'Reset').click()
    await button(page, 'Step').click()
    await expectFigures(page, someFlights.slice(0, 1), { airport: 'ORD' })
  })

  test('follow an edit and a cancellation in every figure', async ({ page }) => {
    await replaySome(page)
    await pick(page, 'By state', 'IL')
    await pick(page, 'Airports in IL', 'ORD')
    const picks = { state: 'IL', airport: 'ORD' }
    const [first, second] = someFlights.filter((f) => f.origin === 'ORD')
    const field = (label: string) => timetable(page).getByLabel(label, { exact: true }).first()

    await field('Delay').fill('999')
    await field('To').fill('sfo')
    await field('Time').fill('03:15')
    const edited = { ...first!, delay: 999, destination: 'SFO', date: '2001/01/01 03:15' }
    let rows = someFlights.map((f) => (f === first ? edited : f))
    await expectFigures(page, rows, picks)

    await timetable(page)
      .getByRole('button', { name: /^Cancel/ })
      .nth(1)
      .press('Enter')
    rows = rows.filter((f) => f !== second)
    await expectFigures(page, rows, picks)
    expect(await timetable(page).evaluate((it) => it === document.activeElement)).toBe(true)

    await pick(page, 'By hour', '03:00')
    await expectFigures(page, rows, { ...picks, hour: 3 })
    await field('Time').fill('04:15')
    rows = rows.map((f) => (f === edited ? { ...f, date: '2001/01/01 04:15' } : f))
    await expectFigures(page, rows, { ...picks, hour: 3 })
    expect(await replayed(page)).toBe(someFlights.length)
  })

  test('take no edit that is not a time, an airport code or a number', async ({ page }) => {
    await stepThrough(page, 3)
    await pick(page, 'Busiest airports', 'DTW')
    for (const [label, text] of [
      ['Time', '24:00'],
      ['To', 'L4'],
      ['Delay', '1e3'],
      ['Delay', ''],
    ] as const) {
      await timetable(page).getByLabel(label, { exact: true }).fill(text)
      expect(await page.locator('input:invalid').count()).toBe(1)
      await timetable(page).focus()
    }
    await expectFigures(page, flights.slice(0, 3), { airport: 'DTW' })
    await expectAccessible(page)
  })

  test('pause where they are, step by one, and reset to nothing', async ({ page }) => {
    await page.goto('#flights')
    await page.getByLabel('Speed').selectOption('100')
    await button(page, 'Play').click()
    await eventually(() => replayed(page)).toBeGreaterThan(20)
    await button(page, 'Pause').click()
    // The last flights reach the page with the next frame.
    await page.evaluate(() => new Promise(requestAnimationFrame))
    const paused = await replayed(page)
    await button(page, 'Step').click()
    await eventually(() => replayed(page)).toBe(paused + 1)
    await expectTexts(
      leaders(page),
      ranking(flights.slice(0, paused + 1), (f) => f.origin).slice(0, 10),
    )

    await button(page, 'Reset').click()
    await expectTexts(page.locator('main .empty'), [
      'No departures yet.',
      'Press Play to begin.',
      'No delays yet.',
      'No flights from ORD yet.',
    ])
    expect(await replayed(page)).toBe(0)
  })

  test('can be added by hand, which does not move the replay on', async ({ page }) => {
    await page.goto('#flights')
    await button(page, 'Add a flight').dblclick()
    await expectTexts(leaders(page), ['ORD 2'])
    expect(await rowsOf(page)).toEqual(Array(2).fill('Joyride 12:00 ORD ORD 0'))
    expect(await replayed(page)).toBe(0)
  })

  test('show that they are loading, report a failure, and load on retry', async ({
    page,
    problems,
  }) => {
    await page.route(
      '**/flights-20k*',
      async (route) => {
        await page.getByRole('status').getByText('Loading the Flights page…').waitFor()
        await route.fulfill({ status: 503 })
      },
      { times: 1 },
    )
    await page.goto('#flights')
    expect(await page.getByRole('alert').innerText()).toContain('did not load (HTTP 503)')
    await expectAccessible(page)
    expect(problems.splice(0).filter((problem) => !problem.includes('503'))).toEqual([])

    await button(page, 'Try again').click()
    await button(page, 'Step').click()
    await expectTexts(leaders(page), ['DTW 1'])
  })
})
