import type { Table } from '../../collections/table.js'
import { branchAt, type Branch } from '../../collections/tree.js'
import { checkPrefix, type Path } from '../../keys.js'
import { cached, isArray, isObject, isPlainObject } from '../../objects.js'
import type { Schema } from '../schema.js'

/** A selector, before it is told where the slice is mounted. */
export type TreeSelector = (tree: Table, ...args: unknown[]) => unknown
export type TreeSelectors = Readonly<Record<string, TreeSelector>>

export const NOTHING: readonly never[] = /* @__PURE__ */ Object.freeze([])

/** What the selectors of one slice share: finding a prefix, and keeping results stable. */
export interface Reader {
  readonly schema: Schema
  /** A prefix that is left out means the whole slice. */
  locate(tree: Table, prefix: unknown): Branch & { readonly path: Path }
  /** A stored form as users see it. */
  present(stored: unknown): unknown
  /** Computes once for each `part` of a state and `question`, and lets go with the part. */
  remember<Result>(part: object, question: string, compute: () => Result): Result
  /** The last answer to `question` if `answer` has equal rows, though its part of the state is new. */
  settle<Row>(
    question: string,
    answer: Row[],
    sameRow?: (a: Row, b: Row) => boolean,
  ): readonly Row[]
}

export function createReader(schema: Schema): Reader {
  const { kind, depth } = schema
  const values = new WeakMap<object, unknown>()
  const answersByPart = new WeakMap<object, Map<string, unknown>>()
  // Held weakly: once nobody has an answer, nobody can tell that the next one is another object.
  const lastAnswers = new Map<string, WeakRef<readonly unknown[]>>()
  let sweepAt = 64

  function sweep(): void {
    for (const [question, answer] of lastAnswers) if (!answer.deref()) lastAnswers.delete(question)
    sweepAt = 64 + lastAnswers.size * 2
  }

  return {
    schema,
    locate(tree, prefix = NOTHING) {
      const path = checkPrefix(prefix, depth)
      const { node, value, children, below } = branchAt(tree, depth, path)
      return { node, value, children, below, path }
    },
    present(stored) {
      if (!isObject(stored)) return stored
      const known = values.get(stored)
      if (known) return known
      const value = kind.read(stored)
      if (value !== stored) values.set(stored, value)
      return isArray(value) || isPlainObject(value) ? Object.freeze(value) : value
    },
    remember<Result>(part: object, question: string, compute: () => Result) {
      const answers = cached(answersByPart, part, () => new Map<string, unknown>())
      return cached(answers, question, compute) as Result
    },
    settle<Row>(question: string, answer: Row[], sameRow: (a: Row, b: Row) => boolean = Object.is) {
      if (answer.length === 0) return NOTHING
      const last = lastAnswers.get(question)?.deref() as readonly Row[] | undefined
      if (last?.length === answer.length && last.every((row, at) => sameRow(row, answer[at]!))) {
        return last
      }
      if (lastAnswers.size >= sweepAt) sweep()
      lastAnswers.set(question, new WeakRef(Object.freeze(answer)))
      return answer
    },
  }
}

/** Names a question about a prefix. */
export function about(path: Path, question: string): string {
  return question + JSON.stringify(path.map(String))
}
