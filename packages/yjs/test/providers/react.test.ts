// The manual's Room, as it is printed, served by Vite to Chromium.

import { rmSync, writeFileSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import type { Browser, BrowserContext, Page } from 'playwright-core'
import { createServer, type ViteDevServer } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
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
    import { Activity, Fragment, StrictMode, useEffect, useLayoutEffect, useState } from 'react'
    import { createRoot } from 'react-dom/client'
    import { Provider, useDispatch, useSelector } from 'react-redux'
    import { Room, store, votes } from './room'

    const query = new URLSearchParams(location.search)
    window.rendered = { first: [], second: [] }

    function Poll({ room }) {
      const dispatch = useDispatch()
      const counts = useSelector(votes.selectors.selectPlain)
      useEffect(() => {
        if (!query.has('keepUnread')) dispatch(votes.actions.remove('unread'))
      }, [dispatch])
      useLayoutEffect(() => void rendered[room].push(...Object.keys(counts)))
      const vote = (key) => <button onClick={() => dispatch(votes.actions.increment(key))}>{key}</button>
      return <>{vote('cats')}{vote('unread')}<output name={room}>{JSON.stringify(counts)}</output></>
    }

    // StrictMode runs an effect twice, so these writes are ones that can be repeated.
    function Visitor({ room }) {
      const dispatch = useDispatch()
      const mark = (what) => void dispatch(votes.actions.set(what + ' ' + room, 1))
      useLayoutEffect(() => mark('entered'), [])
      useEffect(() => () => mark('left'), [])
    }

    const room = (name) => (
      <Room name={name}><Poll room={name} />{query.has('visitor') && <Visitor room={name} />}</Room>
    )

    function App() {
      const [name, setName] = useState('first')
      const change = () => setName(name === 'first' ? 'second' : 'first')
      const both = ['first', 'second'].map((each) => (
        <Activity key={each} mode={each === name ? 'visible' : 'hidden'}>{room(each)}</Activity>
      ))
      const shown = { renamed: room(name), remounted: <div key={name}>{room(name)}</div>, hidden: both }
      return <><button onClick={change}>other room</button>{shown[query.get('rooms') ?? 'renamed']}</>
    }

    const Checks = query.get('mode') === 'plain' ? Fragment : StrictMode
    createRoot(document.getElementById('root')).render(
      <Checks><Provider store={store}><App /></Provider></Checks>,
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

/** A browser profile with empty storage. An error or a warning left in `problems` fails the test. */
async function openProfile(problems: string[] = []) {
  const profile = await browser.newContext()
  profile.on('weberror', (problem) => problems.push(`Uncaught ${problem.error().message}`))
  profile.on('console', (message) => {
    // RTK warns when its own checks are slow, as they are on a busy machine.
    if (/^\w+InvariantMiddleware took/.test(message.text())) return
    if (['error', 'warning'].includes(message.type())) problems.push(message.text())
  })
  onTestFinished(async () => {
    await profile.close()
    expect(problems).toEqual([])
  })
  return profile
}

async function openTab(profile: BrowserContext, query: Record<string, string> = {}) {
  const tab = await profile.newPage()
  const { port } = vite.httpServer.address() as AddressInfo
  await tab.goto(`http://${LOOPBACK}:${port}/?${new URLSearchParams(query)}`, { timeout: 60_000 })
  return tab
}

async function click(tab: Page, ...names: string[]) {
  for (const name of names) await tab.getByRole('button', { name }).dispatchEvent('click')
}

function expectCounts(tab: Page, counts, room = 'first') {
  const output = tab.locator(`output[name=${room}]:visible`)
  return eventually(async () => JSON.parse(await output.textContent())).toEqual(counts)
}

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
  await expectCounts(tab, {}, 'second')
  await click(tab, 'cats', 'other room')
  await expectCounts(tab, { cats: 2 })
})

/** Holds up every opening of the first room's database, as an old tab does during an upgrade. */
async function blockDatabase(tab: Page) {
  await tab.evaluate(`new Promise((resolve) => {
    indexedDB.open('first').onsuccess = ({ target: { result } }) => {
      window.blocker = result
      const upgrade = indexedDB.open('first', result.version + 1)
      upgrade.onblocked = () => resolve()
      upgrade.onsuccess = () => upgrade.result.close()
    }
  })`)
  return () => tab.evaluate('blocker.close()')
}

describe.each(['plain', 'strict'])('in %s mode', (mode) => {
  test('tabs go on when site data is cleared under them, and each says so once', async () => {
    const problems: string[] = []
    const profile = await openProfile(problems)
    const tabs = [await openTab(profile, { mode }), await openTab(profile, { mode })]
    for (const tab of tabs) await click(tab, 'cats')
    for (const tab of tabs) await expectCounts(tab, { cats: 2 })

    const devTools = await profile.newCDPSession(tabs[0])
    const { origin } = new URL(tabs[0].url())
    await devTools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' })
    let cats = 2
    // The tabs hear of it a moment later.
    await eventually(async () => {
      await click(tabs[cats++ % 2], 'cats')
      return problems.length
    }).toBeGreaterThan(1)
    for (const tab of tabs) await click(tab, 'cats', 'cats')
    for (const tab of tabs) await expectCounts(tab, { cats: cats + 4 })
    expect(problems.splice(0)).toEqual(tabs.map(() => expect.stringMatching(/^InvalidStateError/)))
  })

  test('writes go out when IndexedDB is refused, and each tab says so', async () => {
    const problems: string[] = []
    const profile = await openProfile(problems)
    await profile.addInitScript(`indexedDB.open = () => { throw new Error('Refused') }`)
    const tabs = [await openTab(profile, { mode }), await openTab(profile, { mode })]
    for (const tab of tabs) await click(tab, 'cats')
    for (const tab of tabs) await expectCounts(tab, { cats: 2 })
    // y-indexeddb leaves a rejection of its own unhandled.
    expect(problems.splice(0).filter((text) => text !== 'Uncaught Refused')).toEqual(
      tabs.map(() => expect.stringMatching(/^Error: Refused/)),
    )
  })

  /** A tab that has come back to its stored votes, which cannot load. Its clock stands still. */
  async function returnWhileBlocked(problems?: string[]) {
    const profile = await openProfile(problems)
    await profile.clock.install({ time: 0 })
    await profile.clock.pauseAt(1e9)
    const tab = await openTab(profile, { mode })
    await click(tab, 'cats', 'unread', 'other room')
    await expectCounts(tab, {}, 'second')
    const unblock = await blockDatabase(tab)
    await click(tab, 'other room')
    await expectCounts(tab, {})
    return { profile, tab, unblock }
  }

  test('writes go out when IndexedDB does not answer, and are saved once it does', async () => {
    const problems: string[] = []
    const { profile, tab, unblock } = await returnWhileBlocked(problems)
    const other = await openTab(profile, { mode })
    await click(tab, 'cats', 'cats')
    await expectCounts(other, {})
    await profile.clock.runFor(5000)
    await expectCounts(other, { cats: 2 })
    await eventually(() => problems.length).toBe(2)
    for (const text of problems.splice(0)) expect(text).toMatch(/^Error: IndexedDB is stuck/)

    await other.close()
    await click(tab, 'other room')
    await expectCounts(tab, {}, 'second')
    await unblock()
    await whenSaved(tab)
    await click(tab, 'other room')
    await expectCounts(tab, { cats: 3 })
  })

  test('writes in a room that is left before it has loaded apply to what was stored', async () => {
    const { tab, unblock } = await returnWhileBlocked()
    await click(tab, 'cats', 'cats', 'other room')
    await unblock()
    await expectCounts(tab, {}, 'second')
    await tab.goto(`${tab.url()}&keepUnread`)
    await expectCounts(tab, { cats: 3 })
  })

  test.each(['renamed', 'remounted', 'hidden'])(
    "a room that is %s keeps its children's first and last writes, and never shows another's",
    async (rooms) => {
      const tab = await openTab(await openProfile(), { mode, rooms, visitor: '' })
      await click(tab, 'cats')
      for (const room of ['second', 'first', 'second', 'first']) {
        await click(tab, 'other room')
        await tab.locator(`output[name=${room}]:visible`, { hasText: `entered ${room}` }).waitFor()
      }
      await expectCounts(tab, { cats: 1, 'entered first': 1, 'left first': 1 })
      await click(tab, 'other room')
      await expectCounts(tab, { 'entered second': 1, 'left second': 1 }, 'second')
      const { first, second } = await tab.evaluate<Record<string, string[]>>('rendered')
      expect(new Set(first)).toEqual(new Set(['cats', 'entered first', 'left first']))
      expect(new Set(second)).toEqual(new Set(['entered second', 'left second']))
    },
  )
})

// This one comes last, since it changes the slice's file.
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
