import { nameOf } from '../../rules/cells.js'
import { createFolds } from '../../rules/folds.js'
import type { Address, Host } from '../../rules/replica.js'
import { closenessFor } from '../../rules/rounding.js'
import type { Meaning } from '../intents.js'
import type { SliceInternals } from '../internals.js'
import type { SliceReplica } from './replicaFor.js'

export function foldReplica({ rules, options, trees }: SliceInternals, host: Host): SliceReplica {
  const { kind, defaults, checkAddress, checkSaved } = rules
  const read = (stored: unknown): unknown => (stored === undefined ? stored : kind.read(stored))
  const store = (value: unknown): unknown => (value === undefined ? value : kind.store(value))
  const merge = (a: unknown, b: unknown): unknown =>
    a === undefined ? b : read(kind.merge!(store(a), b))
  const replica = createFolds(host, {
    hasDefault: options.default !== undefined,
    defaultOf: (address) => read(defaults.toStart(address)),
    checkValue: checkSaved,
    merge,
    isClose: closenessFor(kind.name),
  })

  /** What an action folds or merges into each key. */
  function operandsOf({ verb, payload }: Meaning): Map<string, unknown[]> {
    const operands = new Map<string, unknown[]>()
    const note = (address: Address, operand: unknown): void => {
      const name = nameOf(address)
      if (!operands.get(name)?.push(operand)) operands.set(name, [operand])
    }
    const noteInput = (key: unknown, input: unknown): void =>
      note(checkAddress(key), kind.checkInput(input))
    if (verb === 'merge') trees.forEachEntry(rules, [payload.entries], checkSaved, note)
    if (verb === 'add') noteInput(payload.key, payload.input)
    if (verb === 'addMany') {
      const { keys, inputs } = payload as { keys: unknown[]; inputs: unknown[] }
      keys.forEach((key, index) => noteInput(key, inputs[index]))
    }
    return operands
  }

  function addAll(address: Address, inputs: readonly unknown[], part: unknown): unknown {
    const start = store(part === undefined ? kind.initial(address) : part)
    return read(inputs.reduce((held, input) => kind.add(held, input), start))
  }

  return {
    replica,
    write(meaning) {
      const operands = operandsOf(meaning)
      for (const { address, intent, after } of meaning.writes) {
        const own = operands.get(nameOf(address)) ?? []
        const foldInto = (part: unknown): unknown =>
          intent === 'merge' ? own.reduce(merge, part) : addAll(address, own, part)
        replica.write({ address, intent, after: read(after), foldInto })
      }
    },
  }
}
