import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { createServer, FIRST_STATUS, type Server, type Status } from '../../src/likes/server'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function openTab(server: Server<never>) {
  const status = { ...FIRST_STATUS }
  const tab = server.join((push) => 'status' in push && Object.assign(status, push.status))
  tab.send({ isWatching: true })
  return { ...tab, status }
}

/** How many likes the next ten seconds bring. */
function likesInTenSeconds(status: Status): number {
  const total = () => Object.values(status.counts).reduce((sum, count) => sum + count)
  const before = total()
  vi.advanceTimersByTime(10_000)
  return total() - before
}

test('there is one crowd, at the rate that any tab last chose, while any tab watches', () => {
  const server = createServer<never>()
  const [one, other] = [openTab(server), openTab(server)]
  expect(likesInTenSeconds(one.status)).toBe(10)
  other.send({ conditions: { crowd: 0 } })
  expect([one.status.crowd, likesInTenSeconds(one.status)]).toEqual([0, 0])
  other.send({ conditions: { crowd: 5 } })
  other.leave()
  expect([one.status.tabs, likesInTenSeconds(one.status)]).toEqual([1, 50])
  one.send({ isWatching: false })
  expect(likesInTenSeconds(one.status)).toBe(0)
})

test.each([-1, 6, 0.5, '3', null])('a crowd of %o is ignored', (crowd) => {
  const { send, status } = openTab(createServer())
  send({ conditions: { crowd: crowd as number } })
  expect(likesInTenSeconds(status)).toBe(10)
})
