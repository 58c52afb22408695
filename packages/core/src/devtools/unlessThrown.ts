/** DevTools must show whatever it is given, so a refusal there only means "not this way". */
export function unlessThrown<Result>(run: () => Result): Result | undefined {
  try {
    return run()
  } catch {
    return undefined
  }
}
