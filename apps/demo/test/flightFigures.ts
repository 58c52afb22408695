// What the Flights page must show, worked out from the data files by plain loops.

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { csvParse } from 'd3-dsv'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { button, card, eventually, expectTexts } from './browser'

interface Flight {
  date: string
  origin: string
  destination: string
  delay: number
}

const entry = createRequire(import.meta.url).resolve('vega-datasets')
const readData = (name: string) => readFileSync(join(entry, '../../data', name), 'utf8')
export const flights = JSON.parse(readData('flights-20k.json')) as Flight[]
const airports = new Map(csvParse(readData('airports.csv')).map((row) => [row.iata!, row]))

export const stateOf = (flight: Flight) => airports.get(flight.origin)!.state!
const hourOf = (flight: Flight) => Number(flight.date.slice(11, 13))
const counted = (count: number) => `${count.toLocaleString('en')} flight${count === 1 ? '' : 's'}`

function mentions({ origin, destination }: Flight, search: string): boolean {
  return [origin, destination].some((code) => {
    const { name, city } = airports.get(code)!
    return [code, name!, city!].some((text) => text.toLowerCase().includes(search))
  })
}

function countBy<Key>(some: Flight[], keyOf: (flight: Flight) => Key): Map<Key, number> {
  const counts = new Map<Key, number>()
  for (const flight of some) counts.set(keyOf(flight), (counts.get(keyOf(flight)) ?? 0) + 1)
  return counts
}

export function ranking(some: Flight[], keyOf: (flight: Flight) => string): string[] {
  const ranked = [...countBy(some, keyOf)].sort(([, a], [, b]) => b - a)
  return ranked.map(([key, count]) => `${key} ${count.toLocaleString('en')}`)
}

function statsRow(label: string, some: Flight[]): string {
  if (some.length === 0) return `${label} 0 – – – –`
  const delays = some.map(({ delay }) => delay)
  const mean = delays.reduce((sum, delay) => sum + delay) / delays.length
  const squares = delays.reduce((sum, delay) => sum + (delay - mean) ** 2, 0)
  const deviation = some.length > 1 ? Math.sqrt(squares / (delays.length - 1)).toFixed(1) : '–'
  const figures = [mean.toFixed(1), deviation, Math.min(...delays), Math.max(...delays)]
  return [label, delays.length.toLocaleString('en'), ...figures].join(' ')
}

export const rowOf = (f: Flight) => `${f.date} ${f.origin} ${f.destination} ${f.delay}`

export const leaders = (page: Page) =>
  card(page, /Busiest airports|Airports in/).locator('.ranks button')
export const timetable = (page: Page) => page.getByRole('group', { name: 'Timetable' })
export const replayed = (page: Page) =>
  page.locator('progress').evaluate((bar: HTMLProgressElement) => bar.value)

export const rowsOf = (page: Page) =>
  page.locator('.timetable tbody [aria-rowindex]').evaluateAll((rows) =>
    rows.map((row) =>
      [...row.children]
        .slice(0, -1)
        .map((cell) => cell.querySelector('input')?.value ?? cell.textContent)
        .join(' '),
    ),
  )

export async function playToEnd(page: Page, count: number): Promise<void> {
  await page.getByLabel('Speed').selectOption('20000')
  await page.getByRole('button', { name: /^(Play|Replay)$/ }).click()
  await eventually(() => replayed(page)).toBe(count)
}

/** Enough to fill every chart, for tests that need not wait for all 20,000. */
export const someFlights = flights.slice(0, 2000)

export async function serveSome(page: Page): Promise<void> {
  await page.route('**/flights-20k*', (route) => route.fulfill({ json: someFlights }))
}

export async function openSome(page: Page): Promise<void> {
  await serveSome(page)
  await page.goto('#flights')
  await eventually(() => replayed(page)).toBe(someFlights.length)
}

export async function stepThrough(page: Page, count: number): Promise<void> {
  await openSome(page)
  await button(page, 'Rewind').click()
  for (let step = 0; step < count; step++) await button(page, 'Step').click()
  await eventually(() => replayed(page)).toBe(count)
}

/** Waits for every figure on the page to be that of `rows`, under these picks. */
export async function expectFigures(
  page: Page,
  rows: Flight[],
  {
    state,
    hour,
    airport,
    search = '',
  }: { state?: string; hour?: number; airport?: string; search?: string },
): Promise<void> {
  const found = rows.filter((f) => search === '' || mentions(f, search))
  const inState = found.filter((f) => state === undefined || stateOf(f) === state)
  const inHour = found.filter((f) => hour === undefined || hourOf(f) === hour)
  const shown = inState.filter((f) => hour === undefined || hourOf(f) === hour)
  const listed = shown.filter((f) => airport === undefined || f.origin === airport)

  await expectTexts(page.locator('.search .hint'), [counted(shown.length)])
  await expectStates(page, rows, inHour)
  await expectTexts(leaders(page), ranking(shown, (f) => f.origin).slice(0, state ? undefined : 10))
  await expectTexts(card(page, 'Delays').locator('tbody tr'), [
    statsRow('all', shown),
    ...(airport ? [statsRow(airport, listed)] : []),
  ])
  await expectHours(page, inState)
  await expectCells(page, shown)
  await expectHistogram(page, shown)
  await expectTimetable(page, listed, airport !== undefined)
}

/** The states stand in the order of all the rows, whatever is filtered out. */
async function expectStates(page: Page, rows: Flight[], some: Flight[]): Promise<void> {
  const counts = countBy(some, stateOf)
  const states = ranking(rows, stateOf).map((line) => line.slice(0, 2))
  await expectTexts(
    page.locator('.states .ranks button'),
    states.map((state) => `${state} ${(counts.get(state) ?? 0).toLocaleString('en')}`),
  )
}

async function expectHours(page: Page, some: Flight[]): Promise<void> {
  const counts = countBy(some, hourOf)
  await eventually(() =>
    page.locator('.hours button').evaluateAll((all) => all.map((bar) => bar.ariaLabel)),
  ).toEqual(
    Array.from(
      { length: 24 },
      (_, hour) => `${String(hour).padStart(2, '0')}:00, ${counted(counts.get(hour) ?? 0)}`,
    ),
  )
}

async function expectCells(page: Page, some: Flight[]): Promise<void> {
  const routes = countBy(some, (f) => `${f.origin} → ${f.destination}`)
  const cells = await page
    .locator('.heat-map i')
    .evaluateAll((all: HTMLElement[]) => all.map(({ title }) => title.split(': ')))
  expect(new Map(cells as [string, string][]).size).toBe(2500)
  expect(cells).toEqual(cells.map(([route]) => [route, String(routes.get(route!) ?? 0)]))

  const shown = cells.reduce((sum, [, count]) => sum + Number(count), 0).toLocaleString('en')
  await expectTexts(page.locator('.coverage'), [
    some.length === 0
      ? 'No flights to show.'
      : `The map has only the 50 busiest airports: ${shown} of ${counted(some.length)}.`,
  ])
}

async function expectHistogram(page: Page, some: Flight[]): Promise<void> {
  const bins = countBy(some, (f) => Math.max(Math.min(Math.floor(f.delay / 10), 12), -6))
  const tallest = Math.max(1, ...bins.values())
  await eventually(() =>
    page.locator('.chart rect').evaluateAll((bars: SVGRectElement[], tallest) => {
      const heights = bars.map((bar) => bar.height.baseVal.value)
      return heights.map((height) => Math.round((tallest * height) / Math.max(...heights)))
    }, tallest),
  ).toEqual(some.length === 0 ? [] : Array.from({ length: 19 }, (_, at) => bins.get(at - 6) ?? 0))
}

async function expectTimetable(page: Page, some: Flight[], hasAirport: boolean): Promise<void> {
  const top = [...countBy(some, (f) => f.destination)]
    .sort(([, a], [, b]) => b - a)
    .slice(0, 3)
    .map(([to, count]) => `${to} (${count})`)
  const routes = hasAirport && some.length > 0 ? ` Top routes: ${top.join(', ')}.` : ''
  await expectTexts(page.locator('.timetable-head .hint'), [`${counted(some.length)}.${routes}`])
  await eventually(async () => (await rowsOf(page)).slice(0, 6)).toEqual(
    some.slice(0, 6).map(rowOf),
  )
}
