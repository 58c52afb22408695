/** A measured median, by scenario and contender; `NaN` if it was not run. */
export type Medians = (id: string, contender?: string) => number

export interface Target {
  readonly title: string
  ratio(median: Medians): number
  readonly atLeast?: number
  readonly atMost?: number
}
