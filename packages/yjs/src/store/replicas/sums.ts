import type { Host, Write } from '../../rules/replica.js'
import { createSums } from '../../rules/sums.js'
import type { SliceInternals } from '../internals.js'
import type { SliceReplica } from './replicaFor.js'

export function sumReplica({ rules }: SliceInternals, host: Host): SliceReplica {
  const { kind, defaults, constrain, checkSaved } = rules
  const replica = createSums(host, {
    defaultOf: (address) => defaults.toStart(address) as number,
    show: (sum) => constrain(kind.store(checkSaved(sum))) as number | undefined,
  })
  return {
    replica,
    write: ({ writes }) => writes.forEach((write) => replica.write(write as Write<number>)),
  }
}
