import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, card, eventually, expectAccessible, expectTexts } from '../browser'
import { test } from './site'

const box = (page: Page) => page.getByLabel('Text to index')
const topWords = (page: Page) => card(page, 'Top words').locator('button')
const totals = (page: Page) => card(page, 'Top words').locator('.hint')
const positions = (page: Page) => page.locator('.position')

/** 200,000 words, a few of them common and thousands rare. */
const novel = Array.from({ length: 200_000 }, (_, index) => {
  const spread = ((index * 7919) % 200_003) / 200_003
  return `w${Math.floor(15_000 ** spread)}`
})

async function paste(page: Page, text: string): Promise<void> {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.evaluate((text) => navigator.clipboard.writeText(text), text)
  await box(page).press('ControlOrMeta+a')
  await box(page).press('ControlOrMeta+v')
}

describe('the word index', () => {
  test('ranks words whatever their case, and lists their positions', async ({ page }) => {
    await page.goto('#words')
    await box(page).fill('Constructor, <b>constructor</b>! Мир, мир, МИР.')
    await expectTexts(topWords(page), ['мир 3', 'constructor 2', 'b 2'])
    await expectTexts(page.locator('mark'), ['Мир', 'мир', 'МИР'])
    await topWords(page).nth(1).press('Enter')
    await expectTexts(positions(page), ['0', '16'])
    expect(await page.locator('.context').first().textContent()).toContain('<b>constructor</b>')
    await expectAccessible(page)
  })

  test('finds the words of a script that has no spaces', async ({ page }) => {
    await page.goto('#words')
    await box(page).fill('猫と犬と猫')
    await expectTexts(topWords(page), ['猫 2', 'と 2', '犬 1'])
  })

  test('takes a word longer than a key may be, and says when there are none', async ({ page }) => {
    await page.goto('#words')
    await box(page).fill('a'.repeat(12_000))
    await expectTexts(totals(page), ['4 words, 1 different'])
    await button(page, 'Clear').click()
    await expectTexts(card(page, 'Top words').locator('.empty'), ['No words yet.'])
  })

  test('indexes a pasted novel, and draws frames while it does', async ({ page }) => {
    const counts = new Map<string, number>()
    for (const word of novel) counts.set(word, (counts.get(word) ?? 0) + 1)
    const top = [...counts].sort(([, a], [, b]) => b - a).slice(0, 12)

    await page.goto('#words')
    await button(page, 'Clear').click()
    const drawn = await page.locator('progress').evaluateHandle((bar: HTMLProgressElement) => {
      const shares = new Set<number>()
      requestAnimationFrame(function look() {
        if (bar.position > 0 && bar.position < 1) shares.add(bar.position)
        requestAnimationFrame(look)
      })
      return shares
    })
    await paste(page, novel.join(' '))

    await expectTexts(totals(page), [
      `200,000 words, ${counts.size.toLocaleString('en')} different`,
    ])
    await expectTexts(
      topWords(page),
      top.map(([word, count]) => `${word} ${count.toLocaleString('en')}`),
    )
    expect(await drawn.evaluate((shares) => shares.size)).toBeGreaterThan(1)

    const last = novel.join(' ').lastIndexOf(` ${top[0]![0]} `) + 1
    await page.getByRole('group', { name: /^Positions of/ }).press('End')
    await eventually(() => positions(page).last().innerText()).toBe(last.toLocaleString('en'))
  })
})
