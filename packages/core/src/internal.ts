// What the hooks use of the core beyond its public names. Nothing here may bring an engine along.

export { sameJson } from './objects.js'
export { readingOf } from './read/internals.js'
export type { SelectorName } from './read/selectors/selectorName.js'
export { watchersOf } from './read/watchers.js'
export { isSkipped } from './skipToken.js'
