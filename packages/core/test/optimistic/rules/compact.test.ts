import * as full from 'redux-tally'
import { describe, expect, test } from 'vitest'
import { ENGINES } from '../../support/engines.js'
import {
  chatApp,
  countingApp,
  fetchingApp,
  IDLE,
  like,
  says,
  send,
  upserts,
} from '../../support/fetches.js'

/** Runs 150 writes, and checks that the last 100 left the state as long as it was. */
async function writeOften({ state }, writeOnce) {
  const length = () => JSON.stringify(state()).replace(/"[\w-]{21}"|\d+/g, '0').length
  let early = 0
  for (let count = 1; count <= 150; count++) {
    await writeOnce(count)
    if (count <= 50) early = Math.max(early, length())
  }
  expect(length()).toBeLessThanOrEqual(early)
}

describe.each(ENGINES)('the state of a %s slice does not grow with the writes', (_, engine) => {
  test('during a fetch', async () => {
    const app = countingApp(engine)
    const old = app.fetch()
    await writeOften(app, () => app.write(like).succeed())
    await old.succeed(says(5))
    expect([app.seen.at(-1), app.state()]).toMatchObject([155, IDLE])
  })

  test('during the first fetch, whose answer they all go on top of', async () => {
    const app = countingApp(engine, { initial: {} })
    const first = app.fetch()
    await writeOften(app, (n) =>
      app.write(({ increment, decrement }) => (n % 3 ? increment : decrement)('post')).succeed(),
    )
    await first.succeed(says(1000))
    expect([app.seen.at(-1), app.state()]).toMatchObject([1050, IDLE])
  })

  test('during two first fetches, of which the later holds the early ones', async () => {
    const app = countingApp(engine, { initial: {} })
    app.fetch()
    let second
    await writeOften(app, async (n) => {
      await app.write(like).succeed()
      if (n === 20) second = app.fetch()
    })
    await second.succeed(says(1020))
    expect(app.seen.at(-1)).toBe(1150)
  })

  describe.each([
    ['succeed', 156, 150],
    ['fail', 155, 155],
  ])('behind a request that is to %s', (end, afterLike, afterReset) => {
    test.each([
      ['a like', like, afterLike],
      ['a set', ({ set }) => set('post', 0), afterReset],
    ])('and is %s', async (_, slowWrite, last) => {
      const app = countingApp(engine)
      const slow = app.write(slowWrite)
      await writeOften(app, async (n) => {
        await app.write(like).succeed()
        await app.fetch().succeed(says(5 + n))
      })
      await slow[end]()
      expect([app.seen.at(-1), app.state()]).toMatchObject([last, IDLE])
    })
  })

  test('behind a request that holds back an answer', async () => {
    const app = countingApp(engine)
    const slow = app.write(like)
    await app.write(like).succeed()
    await app.fetch().succeed(says(100))
    await writeOften(app, () => app.write(like).succeed())
    await slow.fail()
    expect(app.seen.at(-1)).toBe(250)
  })

  test('when each overlaps the next, and has a reply', async () => {
    const app = countingApp(engine)
    let last = app.write(like)
    await writeOften(app, async (n) => {
      const next = app.write(like)
      await last.succeed(says(5 + n))
      last = next
    })
    await last.succeed(says(156))
    expect([app.seen.length, app.seen.at(-1), app.state()]).toMatchObject([152, 156, IDLE])
  })

  test('when one item is renamed behind a slow rename', async () => {
    const app = chatApp(engine)
    const rename = (title) => app.write(({ update }) => update('chat', 'a', { title }))
    const slow = rename('slow')
    await writeOften(app, (n) => rename(`${n}`).succeed(upserts(`a:${n}`)))
    await slow.succeed(upserts('a:slow'))
    expect([app.seen.length, app.seen.at(-1), app.state()]).toMatchObject([152, 'a:150', IDLE])
  })

  test('when an item is toggled behind a slow message', async () => {
    const app = chatApp(engine)
    const slow = app.write(send('m'))
    await writeOften(app, async () => {
      await app.write(({ discard }) => discard('chat', 'me')).succeed()
      await app.write(send('me')).succeed(upserts('me'))
    })
    await slow.succeed()
    expect([app.seen.at(-1), app.state()]).toMatchObject(['a m me', IDLE])
  })
})

test('nor does that of an accumulator, behind a slow request', async () => {
  const app = fetchingApp(full, 'createAccumulatorSlice', { accumulator: full.max() })
  const add = (n) => app.write(({ add }) => add('best', n))
  const slow = add(1000)
  await writeOften(app, (n) => add(n === 7 ? 500 : n).succeed())
  await slow.fail()
  expect([app.plain(), app.state()]).toMatchObject([{ best: 500 }, IDLE])
})
