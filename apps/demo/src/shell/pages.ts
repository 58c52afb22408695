import { lazy, type ComponentType } from 'react'

export interface Page {
  /** The page's address, and the folder that holds its source. */
  readonly id: string
  readonly label: string
  readonly title: string
  readonly summary: string
  readonly Component: ComponentType
  /** The files to read first. The rest of the folder follows them. */
  readonly mainFiles: readonly string[]
}

export const pages: readonly [Page, ...Page[]] = [
  {
    id: 'poll',
    label: 'Poll',
    title: 'A poll in three small slices',
    summary:
      'Lite slices count the votes, group the notes and keep the order, as plain objects, with no reducer to write. Any text is a key: try “constructor”. Then undo, or reload.',
    Component: lazy(() => import('../poll/PollPage')),
    mainFiles: ['slices.ts', 'Option.tsx', 'Poll.tsx', 'Results.tsx', 'store.ts'],
  },
  {
    id: 'flights',
    label: 'Flights',
    title: '20,000 flights, and every chart a view',
    summary:
      'Real US flights from early 2001. Search, pick a state or an hour, edit a flight in the table, or replay them one action each, and every figure follows.',
    Component: lazy(() => import('../flights/FlightsPage')),
    mainFiles: ['views.ts', 'filters.ts', 'slices.ts', 'States.tsx', 'FlightRow.tsx'],
  },
  {
    id: 'likes',
    label: 'Likes',
    title: 'Likes that move at once, and stay right',
    summary:
      'RTK Query loads the counts, and each like invalidates them. The server is slow, and some requests fail. Like a post a few times, and compare an optimistic slice with RTK’s own recipe.',
    Component: lazy(() => import('../likes/LikesPage')),
    mainFiles: ['slice.ts', 'api.ts', 'recipe.ts', 'PostRow.tsx', 'store.ts', 'rule.ts'],
  },
  {
    id: 'board',
    label: 'Board',
    title: 'One board, on every device',
    summary:
      'Two stores share two slices through Yjs. Take one offline, vote and drag cards on both, then bring it back: every vote counts once, and each card is in one place.',
    Component: lazy(() => import('../board/BoardPage')),
    mainFiles: ['store.ts', 'slices.ts', 'join.ts', 'Room.tsx', 'TaskCard.tsx', 'views.ts'],
  },
  {
    id: 'words',
    label: 'Words',
    title: 'An index of any text',
    summary:
      'One group slice files each position under its word, which gives the counts and the ranking too. Type in any script, or paste a whole novel.',
    Component: lazy(() => import('../words/WordsPage')),
    mainFiles: ['store.ts', 'indexText.ts', 'WordIndex.tsx'],
  },
  {
    id: 'race',
    label: 'Race',
    title: 'A race against createSlice',
    summary:
      'The same stream of updates goes through a hand-written slice and through a tally, measured now, on this device. Add keys and see which one slows down.',
    Component: lazy(() => import('../race/RacePage')),
    mainFiles: ['lanes.ts', 'worker.ts'],
  },
  {
    id: 'devtools',
    label: 'DevTools',
    title: 'Inspect it, and travel in time',
    summary:
      'The state is plain JSON, so Redux DevTools can show it, compare it and replay it. Vote in the poll and watch each action arrive.',
    Component: lazy(() => import('../devtools/DevToolsPage')),
    mainFiles: ['connect.ts', 'Inspector.tsx'],
  },
]
