// Working the Likes page, on either server.

import type { Page } from 'playwright-core'
import { button, card, expectTexts } from './browser'

export const like = (page: Page, post: string) => button(page, `Like ${post}`).press('Enter')
export const ranking = (page: Page) => card(page, 'Most liked').locator('li')
export const mistakes = (page: Page) => card(page, 'went wrong').locator('li')

export function slide(page: Page, name: string, to: number): Promise<void> {
  return page.getByRole('slider', { name }).fill(String(to))
}

function rowOf(page: Page, post: string) {
  return page.locator('.posts tr', { hasText: post })
}

/** Waits for a post's counts: the server's, the optimistic slice's, and write-then-undo's. */
export function expectCounts(page: Page, post: string, ...counts: (number | string)[]) {
  return expectTexts(rowOf(page, post).locator('td'), counts.map(String))
}

export async function serverCounts(page: Page): Promise<number[]> {
  return (await page.locator('.posts td:nth-of-type(1) b').allInnerTexts()).map(Number)
}

export function expectRequests(page: Page, pending: number, counted: number, failed: number) {
  return expectTexts(card(page, 'Posts').getByRole('status'), [
    `Your likes: ${pending} on their way, ${counted} counted, ${failed} failed`,
  ])
}
