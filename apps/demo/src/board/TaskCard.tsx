import type { ReactElement } from 'react'
import { Button, GridListItem } from 'react-aria-components'
import { useActions, useTally } from 'redux-tally/react'
import { formatCount, formatNumber } from '../ui/format'
import { RemoveButton } from '../ui/RemoveButton'
import { columns, votes } from './slices'
import type { Task } from './tasks'

export function TaskCard({ id, title }: Task): ReactElement {
  const count = useTally(votes, id)
  const { increment } = useActions(votes)
  const { discardAll } = useActions(columns)

  return (
    <GridListItem id={id} textValue={title} className="task">
      <bdi>{title}</bdi>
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
