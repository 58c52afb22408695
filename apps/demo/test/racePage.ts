import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { button } from './browser'

/** Runs a race, and looks at all the code that its worker loaded. */
export async function expectProductionRace(page: Page): Promise<void> {
  await page.goto('#race')
  await button(page, 'Start').click()
  await page.locator('.verdict').waitFor()
  const code = await page.workers()[0]!.evaluate(async () => {
    const imported = performance.getEntriesByType('resource').map(({ name }) => name)
    const files = [location.href, ...imported].map(async (url) => (await fetch(url)).text())
    return (await Promise.all(files)).join()
  })
  await button(page, 'Stop').click()

  // A production build has numbers for messages, and drops what only development uses.
  const production = ['Minified Redux error', 'Minified Redux Toolkit error', '[Immer] minified']
  const development = ['Actions must be plain', 'A state mutation was detected', 'freezeDeeply:']
  expect([...production, ...development].filter((text) => code.includes(text))).toEqual(production)
}
