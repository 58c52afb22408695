import { readFileSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { button, eventually, expectTexts } from '../browser'
import { serveSome } from '../flightFigures'
import { test } from './site'

describe('the site', () => {
  test('opens on the poll, and moves between pages by keyboard and with Back', async ({ page }) => {
    const title = page.getByRole('heading', { level: 1 })
    await page.goto('')
    await expectTexts(title, ['A poll in three small slices'])
    for (const key of [...Array(5).fill('Tab'), 'Enter']) await page.keyboard.press(key)
    await expectTexts(title, ['An index of any text'])
    await page.goBack()
    await expectTexts(page.locator('[aria-current=page]'), ['Poll'])
  })

  test('links to the manual, at the address that the build was given', async ({ page, server }) => {
    await page.goto('#poll')
    const docs = page.getByRole('link', { name: 'Docs' })
    expect(await docs.evaluate((link: HTMLAnchorElement) => link.href)).toBe(
      new URL('/project/', server.url).href,
    )
  })

  test('shows the real source of each page beside it', async ({ page }) => {
    await serveSome(page)
    const squeeze = (text: string | null) => text?.replace(/\s/g, '')
    for (const [id, file] of [
      ['poll', 'Option.tsx'],
      ['flights', 'HeatMap.tsx'],
      ['likes', 'server.ts'],
      ['board', 'link.ts'],
      ['words', 'indexText.ts'],
      ['race', 'worker.ts'],
      ['devtools', 'Inspector.tsx'],
    ] as const) {
      await page.goto(`#${id}`)
      await button(page, file).click()
      const onDisk = readFileSync(new URL(`../../src/${id}/${file}`, import.meta.url), 'utf8')
      await eventually(async () => squeeze(await page.locator('pre').textContent())).toBe(
        squeeze(onDisk),
      )
    }
  })

  test('loads neither the flight data nor the inspector until asked', async ({ page }) => {
    const requested: string[] = []
    page.on('request', (request) => requested.push(request.url()))
    await page.goto('#devtools')
    await button(page, 'Vote for cats').click()
    expect(requested.join()).not.toMatch(/Inspector|flights-20k/)

    await button(page, 'Open the inspector').click()
    await page.getByTestId('inspector').waitFor()
    expect(requested.join()).toMatch(/Inspector/)
  })
})
