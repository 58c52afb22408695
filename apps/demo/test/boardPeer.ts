// Working one peer of the Board page, and checking it against plain lists and counts.

import type { Locator, Page } from 'playwright-core'
import { button, card, eventually, expectTexts } from './browser'

export type Columns = Record<'Ideas' | 'Doing' | 'Done', string[]>

export const START: Columns = {
  Ideas: ['Dark mode', 'Export to CSV', 'Hotkeys'],
  Doing: ['Search'],
  Done: ['Sign-in'],
}

export async function openBoard(page: Page): Promise<[Locator, Locator]> {
  await page.goto('#board')
  return [card(page, 'Peer A'), card(page, 'Peer B')]
}

export const column = (peer: Locator, name: string) => peer.getByRole('grid', { name })
export const task = (peer: Locator, title: string) => peer.getByRole('row', { name: title })
export const offline = (peer: Locator) => peer.getByRole('switch', { name: 'Offline' })

export async function vote(peer: Locator, title: string, times = 1): Promise<void> {
  const voteButton = peer.getByRole('button', { name: `Vote for ${title},` })
  for (let done = 0; done < times; done++) await voteButton.click()
}

export async function addCard(peer: Locator, title: string): Promise<void> {
  await peer.getByLabel('New card').fill(title)
  await button(peer, 'Add').click()
}

/** Picks from a card's menu, by mouse or by finger. */
export async function pick(
  peer: Locator,
  title: string,
  item: string,
  how: 'click' | 'tap' = 'click',
): Promise<void> {
  await button(peer, `Rename or move ${title}`)[how]()
  await peer.page().getByRole('menuitem', { name: item })[how]()
}

/** Drags a card by its title, and drops it at the top or the bottom of a column. */
export async function drag(
  peer: Locator,
  title: string,
  to: Locator,
  end: 'top' | 'bottom',
): Promise<void> {
  const { width, height } = (await to.boundingBox())!
  await task(peer, title)
    .locator('bdi')
    .dragTo(to, { targetPosition: { x: width / 2, y: end === 'top' ? 8 : height - 8 }, steps: 5 })
}

/** Waits for each peer to show these cards and votes, and the ranking that follows from them. */
export async function expectBoard(
  peers: Locator[],
  columns: Columns,
  votes: Record<string, number> = {},
): Promise<void> {
  const votesFor = (title: string) => votes[title] ?? 0
  const titles = Object.values(columns).flat()
  const rankingBy = (ids: Record<string, string>) =>
    titles
      .filter((title) => votesFor(title) > 0)
      .toSorted((a, b) => votesFor(b) - votesFor(a) || (ids[a]! < ids[b]! ? -1 : 1))
      .slice(0, 5)
      .map((title) => {
        const rank = 1 + titles.filter((other) => votesFor(other) > votesFor(title)).length
        return `${rank} ${title} ${votesFor(title)}`
      })
  const cards = Object.values(columns).map((some) =>
    some.map((title) => [title, String(votesFor(title))]),
  )

  for (const peer of peers) {
    await eventually(() =>
      peer
        .locator('.tasks')
        .evaluateAll((lists) =>
          lists.map((list) =>
            [...list.querySelectorAll('.task')].map((it) =>
              [...it.querySelectorAll('bdi, .vote')].map((part) => part.textContent),
            ),
          ),
        ),
    ).toEqual(cards)
    // Ties go by the cards' ids, which for a new card are random.
    const ids = await peer
      .locator('.task')
      .evaluateAll((all: HTMLElement[]) =>
        all.map((it) => [it.querySelector('bdi')!.textContent, it.dataset.key]),
      )
    await expectTexts(peer.locator('.standings li'), rankingBy(Object.fromEntries(ids)))
  }
}
