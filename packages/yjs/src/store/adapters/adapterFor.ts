import type { Host } from '../../rules/replica.js'
import { groupKindOf, type SyncPort } from '../syncPorts.js'
import type { Adapter } from './adapter.js'
import { foldAdapter } from './foldAdapter.js'
import { groupAdapter } from './groupAdapter.js'
import { sumAdapter } from './sumAdapter.js'

export function adapterFor(port: SyncPort, host: Host): Adapter {
  const group = groupKindOf(port)
  if (group) return groupAdapter(port, group, host)
  return port.writer.kind.arithmetic ? sumAdapter(port, host) : foldAdapter(port, host)
}
