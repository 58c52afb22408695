import { attempt, mismatch, withCaller } from '../../errors.js'
import type { Readable } from '../../read/internals.js'
import { takeArguments } from './arguments.js'
import { createViewCache } from './viewCache.js'
import { viewReadingOf } from './weigh.js'

const CALLER = 'createViewFamily'

/**
 * Makes views that take arguments. Equal arguments give the same view, so a component needs no
 * `useMemo`. The family keeps every view that a hook or `watch` is reading, and the latest others.
 *
 * @example
 * const unreadIn = createViewFamily((team: string) =>
 *   createTallyView({
 *     name: 'unread',
 *     from: (root: RootState) => root.messages,
 *     where: (message) => message.team === team && !message.read,
 *     by: (message) => message.channel,
 *   }),
 * )
 *
 * const count = useTally(unreadIn(team), channel)
 */
export function createViewFamily<
  Args extends unknown[],
  View extends Readable & { readonly actions?: never },
>(make: (...args: Args) => View): (...args: Args) => View {
  if (typeof make !== 'function') {
    attempt(CALLER, () => mismatch('INVALID_OPTION', 'make must be a function', make))
  }
  const cache = createViewCache()

  function makeView(key: unknown, args: Args): View {
    const view = make(...args)
    const reading =
      viewReadingOf(view) ?? mismatch('INVALID_OPTION', 'make must return one view', view)
    cache.add(key, view, reading)
    return view
  }

  return (...args) => {
    try {
      const key = takeArguments(args)
      return (cache.get(key) as View | undefined) ?? makeView(key, args)
    } catch (error) {
      throw withCaller(error, CALLER)
    }
  }
}
