import type { ReactElement } from 'react'
import { GridList } from 'react-aria-components'
import { useGroup } from 'redux-tally/react'
import { columns } from './slices'
import { TaskCard } from './TaskCard'
import type { ColumnName } from './tasks'
import { useCardDrag } from './useCardDrag'

export function Column({ peer, name }: { peer: string; name: ColumnName }): ReactElement {
  const tasks = useGroup(columns, name)
  const drag = useCardDrag(peer, name)

  return (
    <div className="board-column">
      <h3>
        {name} <span className="hint">{tasks.length}</span>
      </h3>
      <GridList
        aria-label={name}
        className="tasks"
        items={tasks}
        dragAndDropHooks={drag}
        keyboardNavigationBehavior="tab"
        renderEmptyState={() => <p className="hint">No cards</p>}
      >
        {(task) => <TaskCard {...task} />}
      </GridList>
    </div>
  )
}
