import { commas, OURS } from '../scenario'
import type { Target } from './target'

const scales = (title: string, id: string): Target => ({
  title: `${title}: time at 100,000 over time at 1,000`,
  ratio: (median) => median(`${id}/100000`, OURS) / median(`${id}/1000`, OURS),
  atMost: 3,
})

const limit = (title: string, id: string, atMost: number): Target => ({
  title,
  ratio: (median) => median(id, OURS),
  atMost,
})

const ages = (title: string, id: string, peer: string, atMost: number): Target[] =>
  [200, 2000].map((loads) => ({
    title: `${title} after ${commas(loads)} page loads: size over that of ${peer}`,
    ratio: (median) =>
      median(`sync/ageing/${id}/${loads}`, OURS) / median(`sync/ageing/${id}/${loads}`, peer),
    atMost,
  }))

export const SYNC_TARGETS: readonly Target[] = [
  scales('A local synced increment', 'sync/increment/local'),
  scales('The same, with compaction', 'sync/sustained'),
  scales('A remote synced increment', 'sync/increment/remote'),
  scales('A local synced append', 'sync/append/local'),
  scales('A remote synced append', 'sync/append/remote'),
  {
    title: "A record's new fields: time for 300 over time for 30",
    ratio: (median) => median('sync/record/300', OURS) / median('sync/record/30', OURS),
    atMost: 100,
  },
  limit('Microseconds for those 300', 'sync/record/300', 500_000),
  limit('Bytes on the wire for one increment', 'sync/wire', 100),
  limit('The same, with compaction', 'sync/wire/mean', 100),
  limit('Bytes in the document after 1,000,000 increments', 'sync/document', 100_000),
  limit('Yjs updates for a bulk action', 'sync/bulk', 1),
  limit('Concurrent increments lost', 'sync/lost', 0),
  ...ages('A feed', 'feed', 'Y.Array', 4),
  ...ages('A board', 'board', 'Y.Map', 3),
  ...ages('A poll', 'poll', 'release 09c4247', 1),
]
