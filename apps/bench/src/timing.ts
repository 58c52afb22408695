import type { TimedScenario, Trial } from './scenario'

/** Long enough to dwarf the clock's resolution, and to include the usual garbage collections. */
const SAMPLE_MS = 10

/** In milliseconds. The second is for Node, and does not count the time that other programs take. */
export const CLOCKS = {
  wall: (): number => performance.now(),
  cpu(): number {
    const { user, system } = process.cpuUsage()
    return (user + system) / 1000
  },
}
export type Clock = keyof typeof CLOCKS

export interface ReadyTrial {
  readonly trial: Trial
  /** What its first steps led to, as text. */
  readonly outcome: string
  /** How many make a sample. */
  readonly steps: number
}

export async function prepare(
  scenario: TimedScenario,
  contender: string,
  now: () => number,
): Promise<ReadyTrial> {
  const trial = await scenario.contenders[contender]!()
  repeat(trial, scenario.stepsPerSample ?? 5)
  const outcome = JSON.stringify(trial.outcome())
  trial.reset?.()
  globalThis.gc!()
  return { trial, outcome, steps: scenario.stepsPerSample ?? calibrate(trial, now) }
}

export function repeat(trial: Trial, steps: number): void {
  for (let step = 0; step < steps; step++) trial.step()
}

/** Milliseconds for so many steps, which are then undone. */
export function timeSteps(trial: Trial, steps: number, now: () => number): number {
  const start = now()
  repeat(trial, steps)
  const elapsed = now() - start
  trial.reset?.()
  return elapsed
}

function calibrate(trial: Trial, now: () => number): number {
  for (let steps = 1; ; steps *= 2) {
    // The faster of two, so that one pause does not end the search early.
    const times = [0, 1].map(() => timeSteps(trial, steps, now))
    if (Math.min(...times) >= SAMPLE_MS) return steps
  }
}
