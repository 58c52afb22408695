import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { parse } from 'acorn'
import { expect, test } from 'vitest'
import { importBuilt, INSTALLED, requireBuilt, scriptsIn, thrownBy } from './support/built.js'

const esm = await importBuilt('./plain')
const cjs = requireBuilt('redux-tally/plain')

test.each([
  ['increment', (plain, sealed) => plain.increment(sealed, 'b')],
  ['append', (plain, sealed) => plain.append(sealed, 'b', 1)],
  ['getOrInsert', (plain, sealed) => plain.getOrInsert(sealed, 'b', () => 1)],
  ['withDefault', (plain, sealed) => plain.withDefault(sealed, () => 0).set('b', 1)],
])('%s throws on a new key of a sealed object, in CommonJS as in ESM', (_, write) => {
  const [fromEsm, fromCjs] = [esm, cjs].map((plain) =>
    thrownBy(() => write(plain, Object.seal({ a: 1 }))),
  )
  expect(fromEsm).toBeInstanceOf(Error)
  expect(String(fromCjs)).toBe(String(fromEsm))
})

test('every file of the CommonJS build is strict', () => {
  const isStrict = (file) =>
    parse(readFileSync(file, 'utf8'), { ecmaVersion: 'latest' }).body.some(
      ({ directive }: any) => directive === 'use strict',
    )
  const files = scriptsIn(join(INSTALLED, 'dist/cjs'))
  expect(files).not.toEqual([])
  expect(files.filter((file) => !isStrict(file)).map((file) => relative(INSTALLED, file))).toEqual(
    [],
  )
})
