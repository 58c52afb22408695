import { createGroupReplica } from '../../rules/groupReplica.js'
import { nameOf } from '../../rules/keyStates.js'
import type { Lists, OrderRules } from '../../rules/orderedGroup.js'
import type { Host, Splice } from '../../rules/replica.js'
import { payloadOf, type KeyWrite } from '../keyWrites.js'
import type { GroupSliceOptions, List, SpliceLog, SyncedGroupKind, SyncPort } from '../syncPorts.js'
import type { Adapter } from './adapter.js'
import { compareItems, loggedSplices } from './listSplices.js'

/**
 * The order of a sorted group. With `a.n - b.n`, an item that has no `n` equals every other, and
 * each peer would leave it somewhere else. Here it goes last.
 */
function sharedOrder(
  { options }: SyncPort,
  { order }: SyncedGroupKind,
): Pick<OrderRules, 'compareItems' | 'differsFromSlice'> {
  const { sortComparer } = options as GroupSliceOptions<unknown, unknown>
  const lacksOrder = (item: unknown): number => Number(Number.isNaN(sortComparer!(item, item)))
  let differs = false
  function compare(a: unknown, b: unknown): number {
    try {
      const sign = order!.compare(a, b)
      const tieBreak = sign ? 0 : lacksOrder(a) - lacksOrder(b)
      differs ||= tieBreak !== 0
      return sign || tieBreak
    } catch {
      return 0
    }
  }
  return { compareItems: order && compare, differsFromSlice: () => differs }
}

export const keepsEmpty = ({ options }: SyncPort): boolean =>
  !!(options as GroupSliceOptions<unknown, unknown>).keepEmpty

export function groupAdapter(port: SyncPort, kind: SyncedGroupKind, host: Host): Adapter {
  const { writer } = port
  const { lists } = kind.sync
  const itemsOf = (list: unknown): unknown[] => lists.slice((list ?? []) as List)
  const replica = createGroupReplica(host, {
    lists: lists as Lists,
    limit: kind.limit,
    isUnique: kind.isUnique,
    keepsEmpty: keepsEmpty(port),
    ...sharedOrder(port, kind),
    idOf: kind.idOf,
    checkItem: (item) => (writer.checkSaved([item]) as unknown[])[0],
    defaultOf: (address) => itemsOf(writer.defaults.toStart(address)),
  })

  function splicesOf({ effect, before, after }: KeyWrite, log: SpliceLog | undefined): Splice[] {
    if (effect === 'set') return [[0, itemsOf(before).length, itemsOf(after)]]
    const logged = log && before && after && loggedSplices(log, before as List, after as List)
    return (logged as Splice[] | undefined) ?? compareItems(itemsOf(before), itemsOf(after))
  }

  return {
    replica,
    write(keyWrites, applied, log) {
      const { intent } = applied.verb
      const { id, from } = payloadOf<'move' | 'update'>(applied)
      const writes = keyWrites.map((write) => ({ ...write, splices: splicesOf(write, log) }))
      const source = intent === 'move' && nameOf(writer.checkAddress(from))
      if (source !== false && writes[0] && nameOf(writes[0].address) !== source) writes.reverse()
      replica.write(writes, {
        intent,
        id: intent === 'move' || intent === 'update' ? id : undefined,
      })
    },
  }
}
