// Working the Likes page, on either server.

import type { Page } from 'playwright-core'
import { button, card, eventually, expectTexts } from './browser'

export const like = (page: Page, post: string) => button(page, `Like ${post}`).press('Enter')
export const ranking = (page: Page) => card(page, 'Most liked').locator('li')
export const mistakes = (page: Page) => card(page, 'Wrong counts').locator('li')

export function slide(page: Page, name: string, to: number): Promise<void> {
  return page.getByRole('slider', { name }).fill(String(to))
}

/** Turns off the delay, the failures, the crowd and the polls. */
export async function calm(page: Page): Promise<void> {
  for (const name of ['Simulated likes', 'Delay', 'Failures', 'Lost replies', 'This tab polls']) {
    await slide(page, name, 0)
  }
}

function rowOf(page: Page, post: string) {
  return page.locator('.posts tr', { hasText: post })
}

/** Waits for a post's counts: the optimistic slice's, the recipe's, and the server's. */
export function expectCounts(page: Page, post: string, ...counts: (number | string)[]) {
  return expectTexts(rowOf(page, post).locator('td'), counts.map(String))
}

/** Waits until the three counts of each post are the same. */
export function expectAllAgree(page: Page) {
  const distinct = () =>
    page
      .locator('.posts tbody tr')
      .evaluateAll((rows) =>
        rows.map(
          (row) => new Set([...row.querySelectorAll('td')].map((td) => td.textContent)).size,
        ),
      )
  return eventually(distinct).toEqual([1, 1, 1, 1, 1])
}

export async function onServer(page: Page, post: string): Promise<number> {
  return Number(await rowOf(page, post).locator('td.server').innerText())
}

export async function serverCounts(page: Page): Promise<number[]> {
  return (await page.locator('.posts td.server').allInnerTexts()).map(Number)
}

const NO_LIKES = { waiting: 0, sent: 0, failed: 0, counted: 0, lost: 0 }

export async function yourLikes(page: Page): Promise<typeof NO_LIKES> {
  const text = await card(page, 'Posts').getByRole('status').innerText()
  const before = (word: string) => Number(new RegExp(`(\\d+) ${word}`).exec(text)?.[1] ?? 0)
  return {
    waiting: before('waiting'),
    sent: before('sent'),
    failed: before('failed'),
    counted: before('counted'),
    lost: before('with the reply lost'),
  }
}

export function expectYourLikes(page: Page, some: Partial<typeof NO_LIKES>) {
  return eventually(() => yourLikes(page)).toEqual({ ...NO_LIKES, ...some })
}
