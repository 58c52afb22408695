import { attempt, refuse } from '../errors.js'
import { A_BOOLEAN, checkOptions, type OptionRules } from '../input/options.js'
import { isPlainObject, lastOf } from '../objects.js'
import { internalsOf, type AnySlice, type Internals } from '../read/internals.js'
import { dispatcherEntries } from './dispatcher.js'
import { createPlainDisplay } from './plainDisplay.js'
import { createReadableDisplay } from './readableDisplay.js'
import { createSanitizer } from './sanitizer.js'

/**
 * What {@link devToolsOptions} returns.
 *
 * @example
 * const options: DevToolsOptions = devToolsOptions(votes, { plain: true })
 */
export interface DevToolsOptions {
  /** The state with these slices as DevTools should show them. The reducers open it again. */
  readonly stateSanitizer: <State>(state: State) => State
  /** The slices' action creators by type, for the DevTools dispatcher. */
  readonly actionCreators: Record<string, (...args: unknown[]) => { type: string }>
}

type DisplayOptions = {
  /** Shows each slice as a plain object, and not in the shape that is stored. */
  readonly plain?: boolean | undefined
}

/**
 * Makes slices of any size read as their keys and values in Redux DevTools, wherever they are
 * mounted, and lists their actions in its dispatcher. End with `{ plain: true }` to see each slice
 * as a plain object, such as `{ cats: 3 }`.
 *
 * @example
 * configureStore({
 *   reducer: combineSlices(votes, notes),
 *   devTools: devToolsOptions(votes, notes, { plain: true }),
 * })
 */
export function devToolsOptions(
  ...args: AnySlice[] | [...slices: AnySlice[], options: DisplayOptions]
): DevToolsOptions {
  return attempt('devToolsOptions', () => {
    const last: unknown = lastOf<unknown>(args)
    // Another library's slice is not taken for options, so that the error is about the slice.
    const options: DisplayOptions | undefined =
      isPlainObject(last) && !('selectors' in last) ? last : undefined
    if (options) checkOptions(options, { plain: A_BOOLEAN } satisfies OptionRules<DisplayOptions>)
    const slices = (options ? args.slice(0, -1) : args) as AnySlice[]
    const createDisplay = options?.plain ? createPlainDisplay : createReadableDisplay
    const sanitizer = createSanitizer(createDisplay(slices.flatMap(toShow)))
    return {
      stateSanitizer: sanitizer as DevToolsOptions['stateSanitizer'],
      actionCreators: Object.fromEntries(
        slices.flatMap(({ actions }) => dispatcherEntries(actions)),
      ),
    }
  })
}

/** The state of a lite or an optimistic slice reads well as it is. */
function toShow(slice: AnySlice): Internals[] {
  const internals = internalsOf(slice)
  if (Object.keys(slice).includes('reducer')) return 'storage' in internals ? [internals] : []
  refuse('INVALID_OPTION', `${slice.name} is a view, which stores nothing to show. Leave it out.`)
}
