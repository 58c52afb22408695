import type { ReactElement } from 'react'
import { Button, GridListItem, MenuTrigger, Popover } from 'react-aria-components'
import { useActions, useTally } from 'redux-tally/react'
import { formatCount, formatNumber } from '../ui/format'
import { RemoveButton } from '../ui/RemoveButton'
import { CardMenu } from './CardMenu'
import { columns, votes } from './slices'
import type { ColumnName, Task } from './tasks'

interface Props {
  task: Task
  column: ColumnName
  onRename: (task: Task) => void
}

export function TaskCard({ task, column, onRename }: Props): ReactElement {
  const { id, title } = task
  const count = useTally(votes, id)
  const { increment } = useActions(votes)
  const { discardAll } = useActions(columns)

  return (
    <GridListItem id={id} textValue={title} className="task">
      <div className="task-title">
        <MenuTrigger>
          <Button className="quiet more" aria-label={`Rename or move ${title}`}>
            ⋯
          </Button>
          <Popover>
            <CardMenu id={id} column={column} onRename={() => onRename(task)} />
          </Popover>
        </MenuTrigger>
        <bdi>{title}</bdi>
      </div>
      <Button slot="drag" className="quiet grip" />
      <Button
        className="vote"
        aria-label={`Vote for ${title}, ${formatCount(count, 'vote')}`}
        onPress={() => increment(id)}
      >
        {formatNumber(count)}
      </Button>
      <RemoveButton label={`Delete ${title}`} onRemove={() => discardAll(id)} />
    </GridListItem>
  )
}
