import type { Host, Write } from '../../rules/replica.js'
import { createSumReplica } from '../../rules/sumReplica.js'
import type { SumOptions, SyncPort, Tree } from '../syncPorts.js'
import type { Adapter } from './adapter.js'

const clamp = (sum: number): number => Math.min(Math.max(sum, -Number.MAX_VALUE), Number.MAX_VALUE)

export function sumAdapter(port: SyncPort, host: Host): Adapter {
  const { kind, defaults, constrain, checkSaved, valueAt } = port.writer
  const { decimals = 0 } = port.options as SumOptions
  port.estimate = { add: (a, b) => clamp(a + b), toNumber: (units) => units / 10 ** decimals }
  const { toUnits, toNumber } = kind.arithmetic!
  const replica = createSumReplica(host, {
    defaultOf: (address) => defaults.toStart(address) as number,
    // With `decimals`, so small an amount rounds to nothing.
    ceiling: toUnits(Number.MIN_VALUE) ? Number.MAX_VALUE : toNumber(9e15),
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
