// Working a page in a stock Firefox. Playwright drives only its own build, so this uses Puppeteer.

import { launch, type Browser, type KeyInput, type Page } from 'puppeteer-core'
import { firefoxPath } from '../../../scripts/firefox'
import { DESKTOP, eventually, PATIENCE_MS } from './browser'

export function launchFirefox(): Promise<Browser> {
  return launch({
    browser: 'firefox',
    executablePath: firefoxPath(),
    defaultViewport: DESKTOP,
    timeout: PATIENCE_MS,
  })
}

export const labelled = (label: string) => `[aria-label="${label}"]`
export const buttonSaying = (text: string) => `::-p-xpath(//button[.="${text}"])`

export function click(page: Page, selector: string, count = 1): Promise<void> {
  return page.locator(selector).click({ count })
}

/** Types over what a field holds, and then presses `last`. */
export async function type(page: Page, field: string, text: string, last?: KeyInput) {
  await click(page, field)
  await page.$eval(field, (it) => (it as HTMLInputElement).select())
  await page.keyboard.type(text)
  if (last) await page.keyboard.press(last)
}

export function textsOf(page: Page, selector: string): Promise<string[]> {
  return page.$$eval(selector, (all) =>
    all.map((it) => (it as HTMLElement).innerText.replace(/\s+/g, ' ').trim()),
  )
}

export async function expectTexts(page: Page, selector: string, texts: unknown[]): Promise<void> {
  await eventually(() => textsOf(page, selector)).toEqual(texts)
}
