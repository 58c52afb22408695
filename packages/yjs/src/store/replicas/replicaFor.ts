// Gives each sort of slice its merge rules, in the slice's own arithmetic and checks.

import type { Host, Replica } from '../../rules/replica.js'
import type { Meaning } from '../intents.js'
import type { SliceInternals } from '../internals.js'
import { foldReplica } from './folds.js'
import { groupReplica } from './groups.js'
import { sumReplica } from './sums.js'

export interface SliceReplica {
  readonly replica: Replica
  /** Records the writes of one action. */
  write(meaning: Meaning): void
}

export function replicaFor(slice: SliceInternals, host: Host): SliceReplica {
  if (slice.group) return groupReplica(slice, slice.group, host)
  return slice.rules.kind.name === 'sum' ? sumReplica(slice, host) : foldReplica(slice, host)
}
