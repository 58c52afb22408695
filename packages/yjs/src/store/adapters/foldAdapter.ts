import { createFoldReplica } from '../../rules/foldReplica.js'
import { nameOf } from '../../rules/keyStates.js'
import { restFor } from '../../rules/overwriting.js'
import type { Address, Host } from '../../rules/replica.js'
import { closenessFor } from '../../rules/rounding.js'
import { payloadOf } from '../keyWrites.js'
import type { AppliedAction, SyncPort } from '../syncPorts.js'
import type { Adapter } from './adapter.js'

export function foldAdapter({ writer, options, trees }: SyncPort, host: Host): Adapter {
  const { kind, defaults, checkAddress, checkSaved } = writer
  const read = (stored: unknown): unknown => (stored === undefined ? stored : kind.read(stored))
  const store = (value: unknown): unknown => (value === undefined ? value : kind.store(value))
  const merge = (a: unknown, b: unknown): unknown =>
    a === undefined ? b : read(kind.merge!(store(a), b))
  const replica = createFoldReplica(host, {
    hasDefault: options.default !== undefined,
    defaultOf: (address) => read(defaults.toStart(address)),
    checkValue: checkSaved,
    merge,
    mergeMany: kind.holdsFields ? (values) => read(kind.addAll!({}, values)) : undefined,
    isClose: closenessFor(kind),
    restOf: restFor(kind, merge),
  })

  /** What an action folds or merges into each key. */
  function operandsOf(applied: AppliedAction): Map<string, unknown[]> {
    const { intent } = applied.verb
    const {
      entries,
      key,
      input,
      keys = [key],
      inputs = [input],
    } = payloadOf<'merge' | 'add' | 'addMany'>(applied)
    const operands = new Map<string, unknown[]>()
    const note = (address: Address, operand: unknown): void => {
      const name = nameOf(address)
      if (!operands.get(name)?.push(operand)) operands.set(name, [operand])
    }
    if (intent === 'merge') trees.forEachEntry(writer, [entries], checkSaved, note)
    if (intent) return operands
    ;(keys as unknown[]).forEach((each, index) =>
      note(checkAddress(each), kind.checkInput((inputs as unknown[])[index])),
    )
    return operands
  }

  function addAll(address: Address, inputs: readonly unknown[], part: unknown): unknown {
    const start = store(part === undefined ? kind.initial(address) : part)
    return read(
      kind.addAll?.(start, inputs) ?? inputs.reduce((held, input) => kind.add(held, input), start),
    )
  }

  function mergeAll(address: Address, values: readonly unknown[], part: unknown): unknown {
    if (!kind.addAll || values.length < 2) return values.reduce(merge, part)
    return addAll(address, values.flatMap(kind.inputsOf!), part)
  }

  return {
    replica,
    write(writes, applied) {
      const operands = operandsOf(applied)
      for (const { address, effect, after } of writes) {
        const own = operands.get(nameOf(address)) ?? []
        const foldInto = (part: unknown): unknown =>
          (effect === 'merge' ? mergeAll : addAll)(address, own, part)
        replica.write({ address, effect, after: read(after), foldInto })
      }
    },
  }
}
