import type { Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { button, card, eventually, expectAccessible, expectTexts } from '../browser'
import { test } from './site'

const box = (page: Page) => page.getByLabel('Text to index')
const topWords = (page: Page) => page.getByRole('toolbar', { name: 'Words' }).getByRole('button')
const totals = (page: Page) => card(page, 'Top words').locator('.hint')
const find = (page: Page) => page.getByLabel('Find a word')
const pager = (page: Page) =>
  page.getByRole('navigation', { name: 'Pages of words' }).locator('span')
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

async function visitAnotherPage(page: Page): Promise<void> {
  await page.getByRole('link', { name: 'Race' }).click()
  await button(page, 'Start').waitFor()
  await page.goBack()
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

  test('never cuts a word, however long the text runs without a space', async ({ page }) => {
    await page.goto('#words')
    for (const [unit, words] of [
      ['apple,banana,cherry,fig,kiwi,', ['apple', 'banana', 'cherry', 'fig', 'kiwi']],
      ['{"name":"kiwi","ripe":true},', ['name', 'kiwi', 'ripe', 'true']],
      ['図書館と学校の', ['図書館', 'と', '学校', 'の']],
      ['ภาษาไทย', ['ภาษา', 'ไทย']],
      ['𐌰𐌱𐌲😀𐌳𐌴-', ['𐌰𐌱𐌲', '𐌳𐌴']],
    ] as const) {
      await box(page).fill(unit.repeat(601))
      await expectTexts(
        topWords(page),
        words.map((word) => `${word} 601`),
      )
      // Nor does the context end in half a character.
      const lines = await page.locator('.context').allTextContents()
      expect(lines.join()).not.toMatch(/[\p{Surrogate}\ufffd]/u)
    }
  })

  test('counts the spellings of a word as one, and shows each as it was typed', async ({
    page,
  }) => {
    await page.goto('#words')
    for (const [word, ...others] of [
      ["don't", 'don’t', 'DON‘T', 'donʼt', 'don＇t'],
      ['café', 'cafe\u0301', 'CAFÉ'],
      ['한글', '한글'.normalize('NFD')],
      ['figure', 'ﬁgure', 'ｆｉｇｕｒｅ', 'fig\u00adure', 'figure\u200e'],
      ['istanbul', 'İstanbul'],
      ['צה"ל', 'צה״ל'],
    ]) {
      await box(page).fill([word, ...others].join(' '))
      await expectTexts(topWords(page), [`${word} ${others.length + 1}`])
      await eventually(() => page.locator('mark').allTextContents()).toEqual([word, ...others])
    }
  })

  test('lays out a context in the direction of most of its words', async ({ page }) => {
    await page.goto('#words')
    for (const [text, word, direction] of [
      ['שלום is the word for peace', 'the', 'left to right'],
      ['they say שלום to a friend', 'שלום', 'left to right'],
      ['Redux היא ספרייה קטנה מאוד', 'ספרייה', 'right to left'],
      ['أنا أحب Redux كثيرا جدا', 'Redux', 'right to left'],
    ] as const) {
      await box(page).fill(text)
      await find(page).fill(word)
      await expectTexts(page.locator('mark'), [word])
      const [before, , after] = await page
        .locator('.context > *')
        .evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().x))
      expect(before! < after! ? 'left to right' : 'right to left', text).toBe(direction)
    }
  })

  test('pages through the ranking, and finds any word in it', async ({ page }) => {
    const words = Array.from({ length: 26 }, (_, index) => `w${26 - index}`)
    await page.goto('#words')
    await box(page).fill(words.join(' '))
    await expectTexts(pager(page), ['1–12 of 26'])
    await button(page, 'Next').focus()
    for (const key of ['Enter', 'Enter', 'Enter']) await page.keyboard.press(key)
    await expectTexts(topWords(page), ['w2 1', 'w1 1'])
    await expectTexts(page.locator(':focus'), ['Next'])
    await button(page, 'Previous').click()
    await expectTexts(pager(page), ['13–24 of 26'])
    await expectAccessible(page)

    await find(page).fill(' W2')
    await expectTexts(
      topWords(page),
      ['w2', ...words.slice(0, 7)].map((word) => `${word} 1`),
    )
    await expectTexts(page.locator('mark'), ['w2'])
    await find(page).fill('x')
    await expectTexts(card(page, 'Top words').locator('.empty'), ['No word matches the search.'])

    await find(page).clear()
    await button(page, 'Next').click()
    await box(page).fill('few words')
    await expectTexts(topWords(page), ['few 1', 'words 1'])
  })

  test('keeps what was typed through another page, a reload, a sample and Clear', async ({
    page,
  }) => {
    await page.goto('#words')
    await box(page).fill('to be or not to be')
    await find(page).fill('t')
    await visitAnotherPage(page)
    await expectTexts(topWords(page), ['to 2', 'not 1'])
    await page.reload()
    await expectTexts(topWords(page), ['to 2', 'not 1'])
    for (const name of ['Hebrew', 'Clear', 'Your text']) await button(page, name).click()
    expect(await box(page).inputValue()).toBe('to be or not to be')
  })

  test('keeps the text through another page when storage is blocked', async ({ page }) => {
    await page.addInitScript(() =>
      Object.defineProperty(window, 'sessionStorage', {
        get() {
          throw new DOMException('Blocked', 'SecurityError')
        },
      }),
    )
    await page.goto('#words')
    await box(page).fill('mine')
    await visitAnotherPage(page)
    await expectTexts(topWords(page), ['mine 1'])
  })

  test('lets typing go on past 20,000 characters', async ({ page }) => {
    await page.goto('#words')
    await paste(page, 'one '.repeat(4999))
    await page.keyboard.type('two three')
    await expectTexts(topWords(page), ['one 4,999', 'two 1', 'three 1'])
  })

  test('shows the start of a long paste, and loses none of it to an edit', async ({ page }) => {
    await page.goto('#words')
    await paste(page, `${'one\r\n'.repeat(6000)}last`)
    await expectTexts(topWords(page), ['one 6,000', 'last 1'])
    expect(await box(page).inputValue()).toHaveLength(20_000)

    await page.evaluate(() => navigator.clipboard.writeText('first '))
    await box(page).evaluate((area: HTMLTextAreaElement) => area.setSelectionRange(0, 0))
    await box(page).press('ControlOrMeta+v')
    await button(page, 'Edit the whole text').click()
    await page.keyboard.press('ControlOrMeta+End')
    await page.keyboard.type('ly')
    await expectTexts(topWords(page), ['one 6,000', 'first 1', 'lastly 1'])

    await paste(page, 'two '.repeat(6000))
    await expectTexts(topWords(page), ['two 6,000'])
    await paste(page, 'three')
    await expectTexts(topWords(page), ['three 1'])
  })

  test('takes a word longer than a key may be, and says when there are none', async ({ page }) => {
    await page.goto('#words')
    await box(page).fill([12_000, 12_001, 12_000].map((length) => 'a'.repeat(length)).join(' '))
    await expectTexts(topWords(page), ['a… (long word 1) 2', 'a… (long word 2) 1'])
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
