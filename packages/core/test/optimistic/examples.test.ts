import { describe, expect, test } from 'vitest'
import { ENGINES } from '../support/engines.js'
import { likesApp, polled, pushed } from '../support/requests.js'

describe.each(ENGINES)('over a %s slice, where the server last said 5', (_, engine) => {
  test('a like outlasts a poll that started earlier', () => {
    const { store, like, count } = likesApp(engine)
    like()
    store.dispatch(polled({ post: 5 }))
    expect(count()).toBe(6)
  })

  test('a like that fails takes nothing from what a poll said meanwhile', async () => {
    const { store, like, count } = likesApp(engine)
    const request = like()
    store.dispatch(polled({ post: 8 }))
    await request.fail()
    expect(count()).toBe(8)
  })

  test('the reply to a first like leaves the second showing', async () => {
    const { like, count } = likesApp(engine)
    const [first] = [like(), like()]
    await first.succeed({ post: 'post', count: 6 })
    expect(count()).toBe(7)
  })

  test.each([
    [0, 1],
    [1, 0],
  ])('two likes that fail, %i and then %i, leave no trace', async (...order) => {
    const { like, count } = likesApp(engine)
    const requests = [like(), like()]
    for (const at of order) await requests[at].fail()
    expect(count()).toBe(5)
  })

  test('a push that names the request counts it once, in every state on the way', async () => {
    const { store, like, count } = likesApp(engine)
    const request = like()
    const seen = new Set([count()])
    store.subscribe(() => seen.add(count()))
    store.dispatch(pushed({ post: 'post', count: 6, requestId: request.id }))
    await request.succeed({ post: 'post', count: 6 })
    expect([...seen]).toEqual([6])
  })

  test('an unlike at the minimum, which fails, adds nothing', async () => {
    const { like, count } = likesApp(engine, { min: 0, initial: { post: 0 } })
    await like(-1).fail()
    expect(count()).toBe(0)
  })
})
