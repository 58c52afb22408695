import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { csvParse } from 'd3-dsv'
import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import type { Flight } from '../../src/flights/data'
import { button, card, eventually, expectAccessible, expectTexts } from '../browser'
import { test } from './site'

const entry = createRequire(import.meta.url).resolve('vega-datasets')
const readData = (name: string) => readFileSync(join(entry, '../../data', name), 'utf8')
const flights = JSON.parse(readData('flights-20k.json')) as Flight[]
const stateOf = new Map(csvParse(readData('airports.csv')).map((row) => [row.iata, row.state!]))

function countBy(some: Flight[], keyOf: (flight: Flight) => string): Map<string, number> {
  const counts = new Map<string, number>()
  for (const flight of some) counts.set(keyOf(flight), (counts.get(keyOf(flight)) ?? 0) + 1)
  return counts
}

function ranking(some: Flight[], keyOf: (flight: Flight) => string): string[] {
  const ranked = [...countBy(some, keyOf)].sort(([, a], [, b]) => b - a)
  return ranked.map(([key, count]) => `${key} ${count.toLocaleString('en')}`)
}

function statsRow(label: string, some: Flight[]): string {
  const delays = some.map(({ delay }) => delay)
  const mean = delays.reduce((sum, delay) => sum + delay) / delays.length
  const squares = delays.reduce((sum, delay) => sum + (delay - mean) ** 2, 0)
  const deviation = Math.sqrt(squares / (delays.length - 1))
  const figures = [mean.toFixed(1), deviation.toFixed(1), Math.min(...delays), Math.max(...delays)]
  return [label, delays.length.toLocaleString('en'), ...figures].join(' ')
}

function boardRow({ date, destination, delay }: Flight): string {
  return `${date} → ${destination} ${delay > 0 ? '+' : ''}${delay} min`
}

const leaders = (page: Page) => card(page, 'Busiest airports').locator('li')
const replayed = (page: Page) =>
  page.locator('progress').evaluate((bar: HTMLProgressElement) => bar.value)

describe('the flights', () => {
  test('replay to the same counts as a plain loop over the file', async ({ page }) => {
    await page.goto('#flights')
    await page.getByLabel('Speed').selectOption('20000')
    await button(page, 'Play').click()
    await eventually(() => replayed(page)).toBe(20_000)

    await expectTexts(leaders(page), ranking(flights, (f) => f.origin).slice(0, 10))

    const routes = countBy(flights, (f) => `${f.origin} → ${f.destination}`)
    const cells = await page
      .locator('.heat-map i')
      .evaluateAll((all: HTMLElement[]) => all.map(({ title }) => title.split(': ')))
    expect(new Map(cells as [string, string][]).size).toBe(2500)
    expect(cells).toEqual(cells.map(([route]) => [route, String(routes.get(route!) ?? 0)]))

    const states = card(page, /By state|Airports in/)
    await expectTexts(
      states.locator('li'),
      ranking(flights, (f) => stateOf.get(f.origin)!),
    )
    await states.getByRole('button', { name: /^CA / }).press('Enter')
    const californian = flights.filter((f) => stateOf.get(f.origin) === 'CA')
    await expectTexts(
      states.locator('li'),
      ranking(californian, (f) => f.origin),
    )

    await states.getByRole('button', { name: /^SFO / }).press('Enter')
    const fromSfo = flights.filter((f) => f.origin === 'SFO')
    await expectTexts(page.locator('tbody tr'), [
      statsRow('all', flights),
      statsRow('SFO', fromSfo),
    ])

    const bins = countBy(flights, (f) => String(Math.min(Math.floor(f.delay / 10), 12)))
    const tallest = Math.max(...bins.values())
    await eventually(() =>
      page.locator('.chart rect').evaluateAll((bars: SVGRectElement[], tallest) => {
        const heights = bars.map((bar) => bar.height.baseVal.value)
        return heights.map((height) => Math.round((tallest * height) / Math.max(...heights)))
      }, tallest),
    ).toEqual([...bins.values()])

    const board = page.getByRole('group', { name: 'Flights from SFO' })
    await expectTexts(board.locator('li').first(), [boardRow(fromSfo[0]!)])
    await board.press('End')
    await expectTexts(board.locator('li').last(), [boardRow(fromSfo.at(-1)!)])
    expect(await board.locator('li').count()).toBeLessThan(30)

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
      'Press Play to begin.',
      'No departures yet.',
      'No delays yet.',
      'No flights from ORD yet.',
    ])
    expect(await replayed(page)).toBe(0)
  })

  test('render only the cell of the route that was flown', async ({ page }) => {
    const flashed: string[] = []
    await page.exposeFunction('onFlash', (title: string) => flashed.push(title))
    await page.addInitScript(() => {
      const { animate } = Element.prototype
      HTMLElement.prototype.animate = function (this: HTMLElement, ...args) {
        ;(window as any).onFlash(this.title)
        return animate.apply(this, args)
      }
    })
    await page.goto('#flights')
    await button(page, 'Step').click()
    await page.getByTitle('DTW → LAS: 1').waitFor()
    await page.getByRole('switch', { name: 'Flash cells that render' }).press('Space')
    await button(page, 'Step').click()
    await eventually(async () => flashed).toEqual(['HNL → SFO: 1'])
  })

  test('can be incremented and appended to by hand', async ({ page }) => {
    await page.goto('#flights')
    await button(page, 'Increment ORD').dblclick()
    await button(page, 'Append a flight').click()
    await expectTexts(leaders(page), ['ORD 2'])
    await expectTexts(card(page, /^ORD/).locator('li'), ['Joyride → ORD 0 min'])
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
