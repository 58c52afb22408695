import { withContext, mismatch, type TallyErrorCode } from '../errors.js'
import { checkItemCount } from '../limits.js'
import { isArray, isIterable } from '../objects.js'
import { createColumn } from './columns.js'

/** Visits an iterable from a user, up to the limit. A refusal on the way names its row. */
export function forEachItem(
  items: unknown,
  subject: string,
  visit: (item: unknown, index: number) => void,
): void {
  if (!isIterable(items)) {
    const advice =
      typeof items === 'string' ? 'Write [text] for one, or [...text] for each letter.' : ''
    mismatch('INVALID_VALUE', `${subject} must be an array or another iterable`, items, advice)
  }
  if (isArray(items)) checkItemCount(items.length)
  let index = 0
  try {
    if (isArray(items)) {
      // An index is quicker than an iterator, where one loop serves every kind of iterable.
      for (; index < items.length; index++) {
        checkItemCount(index + 1)
        visit(items[index], index)
      }
      return
    }
    for (const item of items) {
      checkItemCount(index + 1)
      visit(item, index)
      index++
    }
  } catch (error) {
    throw withContext(error, `at index ${index}`)
  }
}

export function checkItems<Item>(
  items: unknown,
  subject: string,
  check: (item: unknown) => Item,
): Item[] {
  const checked = createColumn<Item>(items)
  forEachItem(items, subject, (item) => checked.push(check(item)))
  return checked.toArray()
}

export function checkPair(pair: unknown, code: TallyErrorCode): [key: unknown, value: unknown] {
  if (isArray(pair) && pair.length === 2) return pair as [unknown, unknown]
  mismatch(code, 'an entry must be a [key, value] pair', pair)
}
