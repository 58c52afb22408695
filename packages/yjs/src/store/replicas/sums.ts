import type { Host, Write } from '../../rules/replica.js'
import { createSums } from '../../rules/sums.js'
import type { SliceInternals } from '../internals.js'
import type { SliceReplica } from './replicaFor.js'

export function sumReplica({ rules }: SliceInternals, host: Host): SliceReplica {
  const { kind, defaults, keep, admitValue } = rules
  const replica = createSums(host, {
    defaultOf: (address) => defaults.toStart(address) as number,
    show: (sum) => keep(kind.store(admitValue(sum))) as number | undefined,
  })
  return {
    replica,
    write: ({ writes }) => writes.forEach((write) => replica.write(write as Write<number>)),
  }
}
