import {
  createAccumulatorSlice,
  createAccumulatorView,
  createTallySlice,
  createTallyView,
  sum,
} from 'redux-tally'
import { accumulate, accumulated, merged } from 'redux-tally/plain'
import { describe, expect, test } from 'vitest'
import { mount, range } from '../support/harness.js'

const round = (amount, decimals) => sum({ decimals }).add(0, amount)

/** `units` of the `places`th decimal place, rounded half away from zero with integers only. */
function exactly(units: bigint, places: number, decimals: number) {
  const step = 10n ** BigInt(places - decimals)
  return Number(`${(units + step / 2n) / step}e-${decimals}`)
}

test.each([0, 1, 2, 3, 4])('products round to %i decimals as exact ones do', (decimals) => {
  const wrong = []
  let ties = 0
  for (const base of [0, 1e5, 1e9]) {
    for (let price = base + 1; price <= base + 1500; price++) {
      for (const percent of [5, 7, 15, 19, 35, 115]) {
        const product = BigInt(price) * BigInt(percent)
        const amount = (price / 10 ** decimals) * (percent / 100)
        const right = exactly(product, decimals + 2, decimals)
        if (product % 100n === 50n) ties++
        if (round(amount, decimals) !== right || round(-amount, decimals) !== 0 - right) {
          wrong.push(amount)
        }
      }
    }
  }
  expect(wrong).toEqual([])
  expect(ties).toBeGreaterThan(500)
})

test.each([
  [5.234999999999999, 2, 5.24],
  [5.23499999999999, 2, 5.23],
  [0.004999999999999999, 2, 0.01],
  [0.49999999999999994, 0, 1],
  [-0.004, 2, 0],
  [1e-300, 15, 0],
  [999999999999.9949, 2, 1e12],
  [1234567890123.445, 2, 1234567890123.45],
  [1234567890123.4448, 2, 1234567890123.44],
  [12345678901234.56, 2, 12345678901234.56],
  [4503599627370497, 0, 4503599627370497],
  [1.234567890123456, 15, 1.234567890123456],
])('%d to %i decimals is %d', (amount, decimals, right) => {
  expect([round(amount, decimals), round(-amount, decimals)]).toEqual([right, 0 - right])
})

describe.each([1, -1])('a float product times %i', (sign) => {
  const amount = sign * 34.9 * 0.15
  const right = sign * 5.24
  const options = { name: 's', decimals: 2 }

  test.each([
    ['increment', ['tax', amount]],
    ['decrement', ['tax', -amount]],
    ['incrementMany', [[amount], { key: () => 'tax', value: (each) => each }]],
    ['set', ['tax', amount]],
    ['setMany', [{ tax: amount }]],
    ['setAll', [{ tax: amount }]],
    ['merge', [{ tax: amount }]],
    ['subtract', [{ tax: -amount }]],
  ])('rounds as it was meant in %s', (verb, args) => {
    const { write, read } = mount(createTallySlice(options))
    write[verb](...args)
    expect([read.selectValue('tax'), read.selectTotal()]).toEqual([right, right])
  })

  test('rounds as it was meant in options, views and the plain helpers', () => {
    const accumulator = sum({ decimals: 2 })
    const by = { key: () => 'tax', value: (row) => row }
    const from = (rows: number[]) => rows
    const folded = mount(createAccumulatorSlice({ name: 's', accumulator }))
    folded.write.add('tax', amount)
    const mapping = { tax: 0 }
    accumulate(mapping, 'tax', amount, accumulator)
    const results = [
      folded.read.selectValue('tax'),
      mount(createTallySlice({ ...options, initial: { tax: amount } })).read.selectValue('tax'),
      mount(createTallySlice({ ...options, default: amount })).read.selectValue('tax'),
      createTallyView({ ...options, from, by }).selectors.selectValue([amount], 'tax'),
      createAccumulatorView({ name: 'v', accumulator, from, by }).selectors.selectValue(
        [amount],
        'tax',
      ),
      accumulated([amount], accumulator, by).get('tax'),
      merged([{ tax: amount }], accumulator).get('tax'),
      mapping.tax,
    ]
    expect(results).toEqual(range(8, () => right))
  })
})

test.each([
  ['union', 1],
  ['intersect', 9],
])('%s rounds a float product as it was meant', (verb, tax) => {
  const { write, read } = mount(createTallySlice({ name: 's', decimals: 2, initial: { tax } }))
  write[verb]({ tax: 34.9 * 0.15 })
  expect(read.selectValue('tax')).toBe(5.24)
})
