/** What a card holds. */
export interface Task {
  readonly id: string
  readonly title: string
}

export const COLUMNS = ['Ideas', 'Doing', 'Done'] as const
export type ColumnName = (typeof COLUMNS)[number]

export const STARTERS: Record<ColumnName, readonly Task[]> = {
  Ideas: [
    { id: 'dark', title: 'Dark mode' },
    { id: 'export', title: 'Export to CSV' },
    { id: 'keys', title: 'Hotkeys' },
  ],
  Doing: [{ id: 'search', title: 'Search' }],
  Done: [{ id: 'login', title: 'Sign-in' }],
}
