/**
 * The inspector's differ misreads a field with a name that every object inherits,
 * such as constructor or __proto__. In this copy of a state, those names are quoted.
 */
export function quoteNames(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [
      name in Object.prototype || name.startsWith('"') ? `"${name}"` : name,
      quoteNames(field),
    ]),
  )
}
