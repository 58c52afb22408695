import type { Host, Write } from '../../rules/replica.js'
import { createSumReplica } from '../../rules/sumReplica.js'
import type { SumOptions, SyncPort, Tree } from '../syncPorts.js'
import type { Adapter } from './adapter.js'

const clamp = (sum: number): number => Math.min(Math.max(sum, -Number.MAX_VALUE), Number.MAX_VALUE)

export function sumAdapter(port: SyncPort, host: Host): Adapter {
  const { kind, defaults, constrain, checkSaved, valueAt } = port.writer
  const { decimals = 0 } = port.options as SumOptions
  port.estimate = { add: (a, b) => clamp(a + b), toNumber: (units) => units / 10 ** decimals }
  const replica = createSumReplica(host, {
    defaultOf: (address) => defaults.toStart(address) as number,
    show: (sum) => constrain(kind.store(checkSaved(sum))) as number | undefined,
  })
  return {
    replica,
    write(writes, { action, after }) {
      let repeated: Tree | undefined
      for (const write of writes) {
        const repeat = (): number =>
          valueAt((repeated ??= port.apply(after, action)), write.address) as number
        replica.write(write as Write<number>, repeat)
      }
    },
  }
}
