import type { ReactElement } from 'react'
import { GridList } from 'react-aria-components'
import { useGroup } from 'redux-tally/react'
import { columns } from './slices'
import { TaskCard } from './TaskCard'
import type { ColumnName, Task } from './tasks'
import { useCardDrag } from './useCardDrag'

interface Props {
  peer: string
  name: ColumnName
  onRename: (task: Task) => void
}

export function Column({ peer, name, onRename }: Props): ReactElement {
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
        {(task) => <TaskCard task={task} column={name} onRename={onRename} />}
      </GridList>
    </div>
  )
}
