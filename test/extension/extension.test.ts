import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { launchWithExtension, PANEL_URL, servePage, unpackExtension } from './browser.js'

const PATIENCE_MS = 120_000
vi.setConfig({ testTimeout: 600_000 })

const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS })
const range = (length, make) => Array.from({ length }, (_, index) => make(index))

const extension = mkdtempSync(join(tmpdir(), 'redux-tally-extension-'))
let server
beforeAll(async () => {
  unpackExtension(extension)
  server = await servePage()
})
afterAll(() => {
  server?.close()
  rmSync(extension, { recursive: true })
})

/** Opens the extension's panel, and then the app. */
async function start(query = '') {
  const browser = await launchWithExtension(extension)
  const errors = []
  onTestFinished(async () => {
    await browser.close()
    expect(errors).toEqual([])
  })
  browser.setDefaultTimeout(PATIENCE_MS)
  await eventually(() => browser.serviceWorkers()).toHaveLength(1)

  const panel = await browser.newPage()
  await panel.goto(PANEL_URL)
  const page = await browser.newPage()
  page.on('pageerror', (error) => errors.push(error.message))
  await page.goto(`http://127.0.0.1:${server.address().port}/${query}`)
  await panel.bringToFront()
  await panel.getByText('@@INIT', { exact: true }).waitFor()

  const call = (name, ...args): Promise<any> =>
    page.evaluate(([name, args]: any) => (window as any).app[name](...args), [name, args])
  return {
    page,
    panel,
    worker: browser.serviceWorkers()[0],
    /** What is on screen, less the "(pin)" link after each name. */
    screen: async () =>
      (await panel.locator('body').innerText()).replaceAll('(pin)', '').replace(/\s+/g, ' '),
    press: (name) => panel.getByRole('button', { name, exact: true }).click(),
    dispatch: (...actions) => call('dispatch', JSON.stringify(actions)),
    entries: () => call('entries'),
    state: () => call('state'),
  }
}

test.each([2, 5000])('a vote among %i keys is on screen with no click', async (size) => {
  const { panel, screen, dispatch } = await start('?slices=votes,notes')
  const others = range(size - 1, (n) => [`k${n}`, n])
  await dispatch(['votes/setAll', others, { cats: 2 }], ['votes/increment', 'cats'])
  await eventually(screen).toMatch(/votes:? ?cats: ?2 => 3/)
  const box = await panel.getByText('=>', { exact: true }).boundingBox()
  expect(box.y + box.height).toBeLessThan(panel.viewportSize().height)
  expect(await screen()).not.toMatch(/@@(?!INIT)/)
})

test('a lite slice shows its counts with no set-up, and time travel works', async () => {
  const { panel, screen, press, dispatch, state } = await start('?lite')
  await dispatch(['votes/set', 'cats', 2], ['votes/increment', 'cats'])
  await eventually(screen).toMatch(/votes:? ?cats: ?2 => 3/)
  await panel.getByText('votes/set', { exact: true }).hover()
  await panel.getByText('Jump', { exact: true }).nth(1).click()
  await eventually(state).toEqual({ votes: { cats: 2 } })
  await press('Go forward')
  await eventually(state).toEqual({ votes: { cats: 3 } })
})

test('the Diff tab misreads inherited names, as the manual warns, and the State tab does not', async () => {
  const { panel, screen, dispatch } = await start('?lite')
  await dispatch(['votes/increment', 'constructor'])
  await eventually(screen).toMatch(/votes\/increment.*\(states are equal\)/)
  await dispatch(['votes/increment', '__proto__'], ['votes/increment', '__proto__'])
  await eventually(screen).toMatch(/votes 0: ?1 1: ?2/)
  await panel.getByText('State', { exact: true }).click()
  await panel.getByText('votes', { exact: true }).click()
  await eventually(screen).toMatch(/constructor: ?1 __proto__: ?2/)
})

test('a vote for a number key is on screen with no click', async () => {
  const { screen, dispatch } = await start('?slices=years')
  await dispatch(['years/incrementMany', [2024, 1999, 2024]], ['years/increment', 2024])
  await eventually(screen).toMatch(/years:? ?2024: ?2 => 3/)
})

test('the dispatcher names the parameters, and dispatches what is typed into them', async () => {
  const { panel, screen, press, entries } = await start('?slices=votes,notes')
  await press('Show dispatcher')
  await panel.getByText('Custom action').locator('..').click()
  await eventually(screen).toContain('notes/append(key, item)')
  expect(await screen()).toContain('votes/clear()')
  await panel.getByText('votes/increment(key, amount)').click()

  const fill = async (name, text) => {
    await panel.locator(`div:text-is("${name}") + div`).getByRole('textbox').focus()
    await panel.keyboard.insertText(text)
  }
  await fill('key', '"cats"')
  await press('Dispatch')
  await eventually(entries).toBe('[[["cats",1]],[]]')
  await fill('amount', '5')
  await press('Dispatch')
  await eventually(entries).toBe('[[["cats",6]],[]]')
})

test('Persist and a reload restore every kind of slice whole, and in order', async () => {
  const { page, worker, screen, press, dispatch, entries, state } = await start()
  await dispatch(
    ['votes/incrementMany', ['dogs', 'cats', ...range(100, (n) => `k${100 - n}`)]],
    ['years/incrementMany', [2024, 1999, '7', -1.5, '__proto__', '$jsan', '@@keys', '_persist']],
    ['routes/setAll', range(40, (n) => [['SFO', 40 - n], n])],
    ['files/incrementMany', [['src', 'a'], ['src'], ['src', '$value']]],
    ['stock/increment', 'flour', 0.1],
    ['notes/extend', 'long', range(100, (n) => ({ n }))],
    ['notes/ensure', 'empty'],
    ['tags/append', 9, 'b', 'a'],
    ['tags/append', 3, 1, '1'],
    ['odds/add', 'rain', 0.5],
    ['lows/add', '2', -4],
    ['lows/add', '1', 0],
    ['highs/add', 'Oslo', 31],
    ['delays/add', ['SFO'], 12],
    ['delays/add', ['SFO', 'JFK'], 3],
    ['people/add', 'ann', JSON.parse('{ "__proto__": 1, "city": "Oslo" }')],
    ['last/add', ['a'], { b: 1 }],
    ['last/add', ['c', 'b'], 1],
  )
  const before = await entries()
  await eventually(screen).toContain('last/add')

  // Persist replays the actions on the committed state. After Commit, all rests on the display.
  await press(/^Remove all actions from the log/)
  await eventually(screen).not.toContain('last/add')
  // The switch takes effect in the extension's service worker, which logs what reaches it.
  await Promise.all([
    worker.waitForEvent('console', {
      predicate: (message) => message.text().includes('TOGGLE_PERSIST'),
      timeout: PATIENCE_MS,
    }),
    press('Persist state history'),
  ])
  await page.reload()

  await eventually(entries).toBe(before)
  const { votes, years } = await state()
  expect([votes.cats, years[2024], years['@@keys'].slice(0, 3)]).toEqual([1, 1, [2024, 1999, '7']])

  await dispatch(['years/increment', 1999])
  expect(JSON.parse(await entries())[1].slice(0, 3)).toEqual([
    [2024, 1],
    [1999, 2],
    ['7', 1],
  ])
})
