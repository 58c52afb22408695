import { attempt, mismatch } from '../../errors.js'
import type { Readable } from '../../read/internals.js'
import { takeArguments } from './arguments.js'
import { createViewCache } from './viewCache.js'
import { viewReadingOf } from './weigh.js'

const CALLER = 'createViewFamily'

/** With `name`, a view that `make` creates would lose the literal type of its own. */
type AnyView = Omit<Readable, 'name'> & { readonly actions?: never }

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
  // With `unknown[]`, a parameter that has a default would lose its type.
  Make extends (...args: never[]) => AnyView,
>(make: Make): Make {
  if (typeof make !== 'function') {
    attempt(CALLER, () => mismatch('INVALID_OPTION', 'make must be a function', make))
  }
  const cache = createViewCache()

  function makeView(key: unknown, args: never[]): unknown {
    const view = make(...args)
    const reading =
      viewReadingOf(view) ?? mismatch('INVALID_OPTION', 'make must return one view', view)
    cache.add(key, view, reading)
    return view
  }

  const family = (...args: never[]): unknown =>
    attempt(CALLER, () => {
      const key = takeArguments(args)
      return cache.get(key) ?? makeView(key, args)
    })
  return family as Make
}
