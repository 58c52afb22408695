import type { Replica } from '../../rules/replica.js'
import type { KeyWrite } from '../keyWrites.js'
import type { AppliedAction, SpliceLog } from '../syncPorts.js'

/** The merge rules for one sort of slice, in the slice's own arithmetic and checks. */
export interface Adapter {
  readonly replica: Replica
  /** Records the writes of one action. */
  write(writes: KeyWrite[], applied: AppliedAction, spliceLog: SpliceLog | undefined): void
}
