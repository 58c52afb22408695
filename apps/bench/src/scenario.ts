/** One contender, set up for one scenario. */
export interface Trial {
  /** The work that is timed. */
  step(): void
  /** What the work has led to. After the same steps, it must be equal for all contenders. */
  outcome(): unknown
  /** Undoes a sample's steps, off the clock. */
  reset?(): void
}

interface Common {
  readonly id: string
  readonly title: string
  readonly mode?: 'development'
  readonly needsDom?: true
  /** The pinned releases that lack what it measures. */
  readonly missingFrom?: readonly string[]
}

export interface TimedScenario extends Common {
  readonly contenders: Readonly<Record<string, () => Trial | Promise<Trial>>>
  /** Steps between two resets. Without it, as many as make a sample long enough to time. */
  readonly stepsPerSample?: number
}

export interface SizeScenario extends Common {
  /** For a size that is a number of things, which `bytes` then holds. */
  readonly unit?: 'count'
  readonly sizes: Readonly<Record<string, () => Promise<{ bytes: number; outcome: unknown }>>>
}

/** Selectors that all read the same states. Only the reads are timed. */
export interface PairedTrial<State = unknown> {
  nextState(): State
  /** One for each contender. All readers must give the same for a state. */
  readonly createReaders: readonly (() => (state: State) => unknown)[]
  /** Whether each state gets new readers. */
  readonly isCold?: boolean | undefined
  readonly statesPerSample: number
  /** For code that runs only once in a read, and so needs more of them to get warm. */
  readonly warmUpReads?: number
}

export interface PairedScenario extends Common {
  readonly names: readonly string[]
  createTrial(): PairedTrial | Promise<PairedTrial>
}

export type Scenario = TimedScenario | SizeScenario | PairedScenario

export interface Measurement {
  /** Microseconds for one step, bytes, or a count. */
  readonly median: number
  readonly unit: 'µs' | 'B' | 'count'
  /** The median absolute deviation, as a share of the median. */
  readonly spread: number
  readonly outcome: string
}

export const OURS = 'redux-tally'
export const LOOP = 'createSelector loop'
export const LITE = 'redux-tally/lite'

export function contendersOf(scenario: Scenario): string[] {
  if ('names' in scenario) return [...scenario.names]
  return Object.keys('sizes' in scenario ? scenario.sizes : scenario.contenders)
}

export const commas = (number: number): string => number.toLocaleString('en-US')
