import { nameOf } from '../../rules/cells.js'
import { createGroups, type Carry } from '../../rules/groups.js'
import type { Lists } from '../../rules/lineup.js'
import type { Host, Splice } from '../../rules/replica.js'
import type { KeyWrite, Meaning } from '../intents.js'
import type { GroupKind, List, SliceInternals } from '../internals.js'
import type { SliceReplica } from './replicaFor.js'
import { compareItems, followTrail } from './splices.js'

/** Asked both ways round, a comparer that never answers 0 still ties equals. */
function totalOrder({ compare }: NonNullable<GroupKind['order']>) {
  return (a: unknown, b: unknown): number => {
    try {
      return Math.sign(compare(a, b)) - Math.sign(compare(b, a))
    } catch {
      return 0
    }
  }
}

function carryOf({ verb, payload }: Meaning): Carry | undefined {
  if (verb === 'upsert') return { verb }
  return verb === 'move' || verb === 'update' ? { verb, id: payload.id } : undefined
}

export function groupReplica(slice: SliceInternals, kind: GroupKind, host: Host): SliceReplica {
  const { rules, options } = slice
  const { lists } = kind.sync
  const itemsOf = (list: unknown): unknown[] => lists.slice((list ?? []) as List)
  const replica = createGroups(host, {
    lists: lists as Lists,
    limit: kind.limit,
    isUnique: kind.isUnique,
    keepsEmpty: 'keepEmpty' in options && options.keepEmpty === true,
    compareItems: kind.order && totalOrder(kind.order),
    idOf: kind.idOf,
    checkItem: (item) => (rules.checkSaved([item]) as unknown[])[0],
    defaultOf: (address) => itemsOf(rules.defaults.toStart(address)),
  })

  function splicesOf({ intent, before, after }: KeyWrite, { trail }: Meaning): Splice[] {
    if (intent === 'set') return [[0, itemsOf(before).length, itemsOf(after)]]
    const followed = trail && before && after && followTrail(trail, before as List, after as List)
    return (followed as Splice[] | undefined) ?? compareItems(itemsOf(before), itemsOf(after))
  }

  return {
    replica,
    write(meaning) {
      const writes = meaning.writes.map((write) => ({
        ...write,
        splices: splicesOf(write, meaning),
        exists: write.after !== undefined,
      }))
      const from = meaning.verb === 'move' && nameOf(rules.checkAddress(meaning.payload.from))
      if (from !== false && writes[0] && nameOf(writes[0].address) !== from) writes.reverse()
      replica.write(writes, carryOf(meaning))
    },
  }
}
