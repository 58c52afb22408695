import { createWeakValues } from '../../collections/weakValues.js'
import type { Path } from '../../keys.js'
import { cached, isArray, isObject, isPlainObject } from '../../objects.js'
import type { Schema } from '../schema.js'

export const NOTHING: readonly never[] = /* @__PURE__ */ Object.freeze([])

/** Keeps the results of one slice's selectors the same objects while they are equal. */
export interface ResultCache<Value = unknown, Stored = unknown> {
  /** A stored form as users see it. */
  toValue(stored: Stored): Value
  /** Computes once for each `part` of a state and `question`, and lets go with the part. */
  memoize<Result>(part: object, question: string, compute: () => Result): Result
  /** The last answer to `question` if `answer` has equal rows, though its part of the state is new. */
  reuseLast<Row>(
    question: string,
    answer: Row[],
    sameRow?: (a: Row, b: Row) => boolean,
  ): readonly Row[]
}

export function createResultCache<Value, Stored>({
  kind,
}: Schema<Value, unknown, Stored>): ResultCache<Value, Stored> {
  const values = new WeakMap<object, Value>()
  const answersByPart = new WeakMap<object, Map<string, unknown>>()
  // Once nobody has an answer, nobody can tell that the next one is another object.
  const lastAnswers = createWeakValues<readonly unknown[]>()

  return {
    toValue(stored) {
      if (!isObject(stored)) return kind.read(stored)
      const known = values.get(stored)
      if (known) return known
      const value = kind.read(stored)
      if (!Object.is(value, stored)) values.set(stored, value)
      if (isArray(value) || isPlainObject(value)) Object.freeze(value)
      return value
    },
    memoize<Result>(part: object, question: string, compute: () => Result) {
      const answers = cached(answersByPart, part, () => new Map<string, unknown>())
      return cached(answers, question, compute) as Result
    },
    reuseLast<Row>(
      question: string,
      answer: Row[],
      sameRow: (a: Row, b: Row) => boolean = Object.is,
    ) {
      if (answer.length === 0) return NOTHING
      const last = lastAnswers.get(question) as readonly Row[] | undefined
      if (last?.length === answer.length && last.every((row, at) => sameRow(row, answer[at]!))) {
        return last
      }
      lastAnswers.set(question, Object.freeze(answer))
      return answer
    },
  }
}

/** Names a question about a prefix. */
export function cacheKey(path: Path, question: string): string {
  return question + JSON.stringify(path.map(String))
}
