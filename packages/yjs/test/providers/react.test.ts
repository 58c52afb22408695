// The manual's React set-up, served by Vite to Chromium, under StrictMode.

import { rmSync, writeFileSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import type { Browser, BrowserContext, Page } from 'playwright-core'
import { createServer, type ViteDevServer } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../../../../scripts/chromium.js'
import { LOOPBACK } from '../../../../scripts/servers.js'
import config from '../../../../vite.config.js'
import { exampleUnder, scratchFolder } from '../support/manual.js'
import { eventually } from './support/eventually.js'

const root = scratchFolder('react')
const example = exampleUnder('Two tabs')
const [definition] = /^export const votes = .*$/m.exec(example)

const sliceFile = (source) => `import { createTallySlice } from 'redux-tally'\n${source}\n`

// The slice has a file of its own, so that it alone is reloaded.
const FILES = {
  'index.html':
    '<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/main.tsx"></script>',
  'votes.ts': sliceFile(definition),
  'room.tsx': `${example.replace(definition, "import { votes } from './votes'\nexport { votes }")}
    import.meta.hot.accept('./votes', (next) => {
      store.replaceReducer(combineSlices(next.votes))
      document.title = 'reloaded hot'
    })`,
  'main.tsx': `
    import { StrictMode, useEffect, useState } from 'react'
    import { createRoot } from 'react-dom/client'
    import { Provider, useDispatch, useSelector } from 'react-redux'
    import { Room, store, votes } from './room'

    function Poll() {
      const dispatch = useDispatch()
      useEffect(() => void dispatch(votes.actions.remove('unread')), [dispatch])
      const vote = (key) => <button onClick={() => dispatch(votes.actions.increment(key))}>{key}</button>
      return <>{vote('cats')}{vote('unread')}<output>{JSON.stringify(useSelector(votes.selectors.selectPlain))}</output></>
    }

    function App() {
      const [name, setName] = useState('first')
      const change = () => setName(name === 'first' ? 'second' : 'first')
      return <><button onClick={change}>other room</button><Room name={name}><Poll /></Room></>
    }

    createRoot(document.getElementById('root')).render(
      <StrictMode><Provider store={store}><App /></Provider></StrictMode>,
    )`,
}

let browser: Browser
let vite: ViteDevServer

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(root + name, text)
  vite = await createServer({
    configFile: false,
    root,
    cacheDir: `${root}.vite`,
    logLevel: 'error',
    resolve: config.resolve!,
    server: { host: LOOPBACK, port: 0 },
  })
  await vite.listen()
  browser = await launchChromium()
})

afterAll(async () => {
  await browser?.close()
  await vite?.close()
  rmSync(root, { recursive: true })
})

/** A browser profile with empty storage. An error or a warning in any of its tabs fails the test. */
async function openProfile() {
  const profile = await browser.newContext()
  const problems: unknown[] = []
  profile.on('weberror', (problem) => problems.push(problem.error()))
  profile.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text())
  })
  onTestFinished(async () => {
    await profile.close()
    expect(problems).toEqual([])
  })
  return profile
}

async function openTab(profile: BrowserContext) {
  const tab = await profile.newPage()
  const { port } = vite.httpServer.address() as AddressInfo
  await tab.goto(`http://${LOOPBACK}:${port}/`, { timeout: 60_000 })
  return tab
}

async function click(tab: Page, ...names: string[]) {
  for (const name of names) await tab.getByRole('button', { name }).dispatchEvent('click')
}

const expectCounts = (tab: Page, counts) =>
  eventually(async () => JSON.parse(await tab.locator('output').textContent())).toEqual(counts)

/** IndexedDB answers a read only after the writes that came before it. */
const whenSaved = (tab: Page) =>
  tab.evaluate(`new Promise((resolve) => {
    indexedDB.open('first').onsuccess = ({ target: { result } }) => {
      result.transaction('updates').objectStore('updates').count().onsuccess = () => resolve(result.close())
    }
  })`)

test('a reload keeps the votes, and a write on mount applies to those that were stored', async () => {
  const tab = await openTab(await openProfile())
  await click(tab, 'cats', 'cats', 'unread', 'unread')
  await expectCounts(tab, { cats: 2, unread: 2 })
  for (const cats of [2, 3]) {
    await whenSaved(tab)
    await tab.reload({ timeout: 60_000 })
    await expectCounts(tab, { cats })
    await click(tab, 'cats', 'unread')
    await expectCounts(tab, { cats: cats + 1, unread: 1 })
  }
})

test('each room keeps its own votes', async () => {
  const tab = await openTab(await openProfile())
  await click(tab, 'cats', 'cats')
  await whenSaved(tab)
  await click(tab, 'other room')
  await expectCounts(tab, {})
  await click(tab, 'cats', 'other room')
  await expectCounts(tab, { cats: 2 })
})

test("two tabs go on counting together after a hot update of the slice's file", async () => {
  const profile = await openProfile()
  const tabs = [await openTab(profile), await openTab(profile)]
  for (const tab of tabs) await click(tab, 'cats')
  for (const tab of tabs) await expectCounts(tab, { cats: 2 })

  writeFileSync(`${root}votes.ts`, sliceFile(definition.replace(' })', ', max: 5 })')))
  // A page that was loaded again would have no title.
  for (const tab of tabs) await eventually(() => tab.title()).toBe('reloaded hot')
  for (const tab of tabs) await click(tab, 'cats')
  for (const tab of tabs) await expectCounts(tab, { cats: 4 })
  await click(tabs[0], 'cats', 'cats', 'cats')
  for (const tab of tabs) await expectCounts(tab, { cats: 5 })
  expect(await tabs[0].title()).toBe('reloaded hot')
})
