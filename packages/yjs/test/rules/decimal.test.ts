import { expect, test } from 'vitest'
import {
  add,
  amountBetween,
  subtract,
  toDecimal,
  toField,
  toNumber,
} from '../../src/rules/decimal.js'
import { createRandom, SEED } from '../support/random.js'

const random = createRandom(`${SEED} decimals`)
const anyNumber = () => (random.fraction() - 0.5) * 10 ** random.int(-320, 308)
const sumOf = (numbers) => numbers.map(toDecimal).reduce((a, b) => add(a, b))

test('numbers add as they are spelled', () => {
  expect(toField(sumOf([0.1, 0.2]))).toBe(0.3)
  expect(toField(sumOf([Number.MAX_SAFE_INTEGER, 2]))).toBe('9007199254740993e0')
})

test('a sum does not depend on the order of its terms', () => {
  const numbers = random.some(50, 50, anyNumber)
  expect(toField(sumOf(random.shuffled(numbers)))).toBe(toField(sumOf(numbers)))
})

test('a term that is taken out again, after a trip through JSON, leaves nothing behind', () => {
  for (const [a, b] of random.some(300, 300, () => [anyNumber(), anyNumber()])) {
    const sent = toDecimal(JSON.parse(JSON.stringify(toField(sumOf([a, b])))))
    expect(toNumber(subtract(sent, toDecimal(b)))).toBe(a + 0)
  }
})

test.each([
  [5, 7, 2],
  [0.2, 0.2 + 0.1, 0.1],
  [0.1, 0.3, 0.2],
  [1e17, 1e17 + 1000, 1000],
  [-1e308, 1e308, '2e308'],
])('the amount from %d to %d is %s', (before, after, amount) => {
  expect(toField(amountBetween(before, after))).toBe(amount)
})

test.each([NaN, '', '1.', '+1', ' 1', '1e400', '1.5e-324', '10e329', [1], null])(
  '%j is no amount',
  (field) => {
    expect(() => toDecimal(field)).toThrow('amount')
  },
)
