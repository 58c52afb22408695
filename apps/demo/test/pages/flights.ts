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
  openSome,
  someFlights,
  stateOf,
  stepThrough,
  timetable,
} from '../flightFigures'
import { test } from './site'

const field = (page: Page, label: string) =>
  timetable(page).getByLabel(label, { exact: true }).first()
const hasFocus = (page: Page) => timetable(page).evaluate((it) => it === document.activeElement)
const [firstFromORD] = someFlights.filter((f) => f.origin === 'ORD')

const pick = (page: Page, title: string | RegExp, key: string) =>
  card(page, title)
    .getByRole('button', { name: new RegExp(`^${key}\\b`) })
    .press('Enter')

describe('the flights', () => {
  test('open with the same counts as a plain loop over the file', async ({ page }) => {
    await page.goto('#flights')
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

  test('replay from nothing to the same counts, one action each', async ({ page }) => {
    await page.goto('#flights')
    await page.getByLabel('Speed').selectOption('20000')
    await button(page, 'Replay').click()
    await button(page, 'Pause').waitFor()
    await button(page, 'Replay').waitFor()
    await expectFigures(page, flights, { airport: 'ORD' })
  })

  test('are searched by airport and city, while the facets hold still', async ({ page }) => {
    const box = page.getByRole('searchbox')
    await openSome(page)
    await box.pressSequentially(' Denver')
    await expectFigures(page, someFlights, { search: 'denver' })
    await pick(page, 'By state', 'CA')
    await box.fill('JFK')
    await expectFigures(page, someFlights, { search: 'jfk', state: 'CA' })
    await box.fill('(nowhere')
    await expectFigures(page, someFlights, { search: '(nowhere', state: 'CA' })
    await box.press('Escape')
    await expectFigures(page, someFlights, { state: 'CA' })
  })

  test('are found however a name is punctuated or shortened', async ({ page }) => {
    await openSome(page)
    for (const [text, code] of [
      ['St. Louis', 'stl'],
      ['O’Hare', "o'hare"],
      ['saint louis, MO', 'stl'],
      ['fort myers', 'rsw'],
      ['san fran', 'sfo'],
      ['San José', 'sjc'],
    ] as const) {
      await page.getByRole('searchbox').fill(text)
      await expectFigures(page, someFlights, { search: code })
    }
  })

  test('take one Tab for each list, and arrow keys within it', async ({ page }) => {
    const focused = page.locator(':focus')
    const states = ranking(someFlights, stateOf)
    await openSome(page)
    await button(page, 'All hours').focus()
    for (const key of ['Tab', 'ArrowRight', 'Space', 'Space']) await page.keyboard.press(key)
    await expectTexts(focused, ['01'])
    for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'ArrowDown']) await page.keyboard.press(key)
    await expectTexts(focused, [states[1]!])
    for (const key of ['Tab', 'Tab']) await page.keyboard.press(key)
    await expectTexts(focused, [ranking(someFlights, (f) => f.origin)[0]!])
    expect(await page.locator('.states .ranks').evaluate((list) => list.scrollTop)).toBeLessThan(30)

    for (const key of ['Tab', 'Tab', 'Tab', 'Tab']) await page.keyboard.press(key)
    for (const flight of someFlights.filter((f) => f.origin === 'ORD').slice(0, 14)) {
      await eventually(() => focused.inputValue()).toBe(flight.destination)
      await page.keyboard.press('ArrowDown', { delay: 20 })
    }
    for (const key of ['Tab', 'Tab', 'Tab']) await page.keyboard.press(key)
    await expectTexts(focused, ['US Bureau of Transportation Statistics'])
  })

  test('filter each chart by the picks in the others, and not by its own', async ({ page }) => {
    await openSome(page)
    await pick(page, 'By hour', '07:00')
    await expectFigures(page, someFlights, { hour: 7, airport: 'ORD' })
    await button(page, 'All airports').click()
    await expectFigures(page, someFlights, { hour: 7 })
    await pick(page, 'By state', 'TX')
    await expectFigures(page, someFlights, { hour: 7, state: 'TX' })
    await pick(page, 'By hour', '00:00')
    await expectFigures(page, someFlights, { hour: 0, state: 'TX' })
    await button(page, 'All hours').click()
    await expectFigures(page, someFlights, { state: 'TX' })
    await pick(page, 'By state', 'TX')
    await expectFigures(page, someFlights, {})
  })

  test('keep their filters while more arrive, and when all are loaded again', async ({ page }) => {
    await stepThrough(page, 5)
    await pick(page, 'By state', 'NV')
    await pick(page, 'By hour', '06:00')
    await playToEnd(page, someFlights.length)
    await expectFigures(page, someFlights, { state: 'NV', hour: 6 })

    await button(page, 'Rewind').click()
    await button(page, 'Step').click()
    await expectFigures(page, someFlights.slice(0, 1), { state: 'NV', hour: 6 })
    await button(page, 'Load all').click()
    await expectFigures(page, someFlights, { state: 'NV', hour: 6 })
    expect(await replayed(page)).toBe(someFlights.length)
  })

  test('follow an edit and a cancellation in every figure', async ({ page }) => {
    await openSome(page)
    await pick(page, 'By state', 'IL')
    await pick(page, 'Airports in IL', 'ORD')
    const picks = { state: 'IL', airport: 'ORD' }
    const [first, second] = someFlights.filter((f) => f.origin === 'ORD')

    await field(page, 'Delay').fill('999')
    await field(page, 'To').fill('sfo')
    await field(page, 'Time').fill('03:15')
    await page.keyboard.press('Enter')
    const edited = { ...first!, delay: 999, destination: 'SFO', date: '2001/01/01 03:15' }
    let rows = someFlights.map((f) => (f === first ? edited : f))
    await expectFigures(page, rows, picks)

    await timetable(page)
      .getByRole('button', { name: /^Cancel/ })
      .nth(1)
      .press('Enter')
    rows = rows.filter((f) => f !== second)
    await expectFigures(page, rows, picks)
    expect(await hasFocus(page)).toBe(true)

    await pick(page, 'By hour', '03:00')
    await expectFigures(page, rows, { ...picks, hour: 3 })
    await field(page, 'Time').fill('04:15')
    await page.keyboard.press('Tab')
    rows = rows.map((f) => (f === edited ? { ...f, date: '2001/01/01 04:15' } : f))
    await expectFigures(page, rows, { ...picks, hour: 3 })
    expect(await hasFocus(page)).toBe(true)
    expect(await replayed(page)).toBe(someFlights.length)
  })

  test('save an edit whole, on Enter or when it is scrolled away, and not on Escape', async ({
    page,
  }) => {
    const withDelay = (delay: number) =>
      someFlights.map((f) => (f === firstFromORD ? { ...f, delay } : f))
    async function type(text: string): Promise<void> {
      await field(page, 'Delay').selectText()
      await page.keyboard.type(text)
    }
    await openSome(page)
    await type('1,000')
    expect(await card(page, 'Delays').innerText()).not.toContain('1000')
    await page.keyboard.press('Enter')
    await expectFigures(page, withDelay(1000), { airport: 'ORD' })

    await type('5')
    for (const key of ['Escape', 'Tab']) await page.keyboard.press(key)
    expect(await field(page, 'Delay').inputValue()).toBe('1000')

    await type('2000')
    await timetable(page).evaluate((it) => it.scrollTo(0, 2000))
    await eventually(() => hasFocus(page)).toBe(true)
    await timetable(page).press('Home')
    await expectFigures(page, withDelay(2000), { airport: 'ORD' })
  })

  test('are not brought back by an edit that was open when they went', async ({ page }) => {
    await openSome(page)
    await field(page, 'Delay').fill('5')
    // As a tap in Safari does, this leaves the focus in the field.
    await button(page, 'Rewind').dispatchEvent('click')
    await expectFigures(page, [], { airport: 'ORD' })
  })

  test('are cancelled one at a time, even by a double-click', async ({ page }) => {
    await openSome(page)
    await timetable(page)
      .getByRole('button', { name: /^Cancel/ })
      .first()
      .dblclick()
    await expectFigures(
      page,
      someFlights.filter((f) => f !== firstFromORD),
      { airport: 'ORD' },
    )
  })

  test('take no edit that is not a time, an airport code or a number, and say so', async ({
    page,
  }) => {
    await stepThrough(page, 3)
    await pick(page, 'Busiest airports', 'DTW')
    for (const [label, text] of [
      ['Time', '24:00'],
      ['To', 'L4'],
      ['Delay', '1e3'],
      ['Delay', ''],
    ] as const) {
      await timetable(page).getByLabel(label, { exact: true }).fill(text)
      expect(await page.locator('[aria-invalid=true]').count()).toBe(1)
      await timetable(page).focus()
      expect(await page.locator('.timetable-foot').innerText()).toContain(
        `“${text}” was not saved. ${label} takes`,
      )
    }
    await expectFigures(page, flights.slice(0, 3), { airport: 'DTW' })
    await expectAccessible(page)
  })

  test('pause where they are, step by one, and rewind to nothing', async ({ page }) => {
    await stepThrough(page, 0)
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

    await button(page, 'Rewind').click()
    await expectTexts(page.locator('main .empty'), [
      'No departures yet.',
      'No flights.',
      'No delays.',
      'No flights from ORD.',
    ])
    expect(await replayed(page)).toBe(0)
  })

  test('can be added by hand, in sight, which does not move the replay on', async ({ page }) => {
    const joyride = { date: 'Joyride    12:00', origin: 'ORD', destination: 'ORD', delay: 0 }
    await openSome(page)
    await page.getByRole('searchbox').fill('denver')
    await pick(page, 'Busiest airports', 'ORD')
    await button(page, 'Add a flight').dblclick()
    await eventually(async () => (await rowsOf(page)).slice(-2)).toEqual(
      Array(2).fill('Joyride 12:00 ORD ORD 0'),
    )
    await timetable(page).press('Home')
    await expectFigures(page, [...someFlights, joyride, joyride], { airport: 'ORD' })
    expect(await replayed(page)).toBe(someFlights.length)
  })

  test('can be added with no airport picked, whatever the filters', async ({ page }) => {
    const last = async () => (await rowsOf(page)).at(-1)
    await openSome(page)
    await page.getByRole('searchbox').fill('St. Louis')
    await button(page, 'Add a flight').click()
    await eventually(last).toBe('Joyride 12:00 STL STL 0')
    expect(await page.getByRole('searchbox').inputValue()).toBe('St. Louis')

    await pick(page, 'By state', 'CA')
    await page.getByRole('searchbox').fill('nowhere')
    await expectTexts(timetable(page), ['No flights match the filters.'])
    await button(page, 'Add a flight').click()
    await eventually(last).toBe('Joyride 12:00 ORD ORD 0')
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
    await expectTexts(leaders(page).first(), ['DFW 1,103'])
  })
})
