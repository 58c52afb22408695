import { expect } from 'vitest'
import { button, card, eventually, expectTexts, testOn } from './browser'
import { serveSource } from './servers'

const test = testOn(serveSource)

test('the dev server serves every page, with no warning from React or RTK', async ({ page }) => {
  // RTK also warns when its checks take over 32 ms, which on a busy machine is a matter of chance.
  await page.addInitScript(() => {
    const now = Date.now()
    Date.now = () => now
  })

  await page.goto('#poll')
  await button(page, 'Vote for cats').dblclick()
  await button(page, 'Undo').click()
  await expectTexts(page.getByLabel('Votes for cats'), ['3 votes'])

  await page.goto('#flights')
  await button(page, 'Play').click()
  await eventually(() =>
    page.locator('progress').evaluate((bar: HTMLProgressElement) => bar.value),
  ).toBeGreaterThan(300)
  await button(page, 'Reset').click()

  await page.goto('#words')
  await page.getByLabel('Text to index').fill('to be or not to be')
  await expectTexts(card(page, 'Top words').locator('li'), ['to 2', 'be 2', 'or 1', 'not 1'])

  await page.goto('#race')
  await button(page, 'Start').click()
  await page.locator('.verdict').waitFor()
  // The note that only a development build shows, and so the one with RTK's checks.
  expect(await page.locator('main').innerText()).toContain('This is a development build')

  await page.goto('#devtools')
  await button(page, 'Open the inspector').click()
  await page.getByTestId('inspector').getByText('votes/increment').first().waitFor()
})
