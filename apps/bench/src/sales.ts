import { randomLcg } from 'd3-random'

export interface Sale<Id = string> {
  readonly id: Id
  readonly group: string
  readonly amount: number
}

/** A row's new group and amount. */
export interface Edit extends Sale {
  readonly index: number
}

export const GROUP_NAMES: readonly string[] = Array.from({ length: 200 }, (_, n) => `group-${n}`)

/** Through JSON, as rows come from a server. Another `seed` gives other groups and amounts. */
export function sales(size: number, seed = 0.5): Sale[] {
  const random = randomLcg(seed)
  const rows = Array.from({ length: size }, (_, n) => ({
    id: `sale-${n}`,
    group: GROUP_NAMES[Math.floor(random() * GROUP_NAMES.length)]!,
    amount: 1 + Math.floor(random() * 999),
  }))
  return JSON.parse(JSON.stringify(rows)) as Sale[]
}

export function editsOf(rows: readonly Sale[]): Edit[] {
  const random = randomLcg(0.25)
  return sales(200_000, 0.75).map(({ group, amount }) => {
    const index = Math.floor(random() * rows.length)
    return { index, id: rows[index]!.id, group, amount }
  })
}

/** Rows that can be edited, and a figure for each group that follows them. */
export interface Live {
  edit(edit: Edit): void
  /** As after a refetch. */
  replace(rows: readonly Sale[]): void
  /** Sets up the figures, and gives the way to read one. */
  aggregate(): (group: string) => number
}

/** What is kept for each group: its sum, its largest amount, or its rows, which are then counted. */
export type Figure = 'sum' | 'max' | 'rows'
