import type { ReactElement } from 'react'
import { Menu, MenuItem } from 'react-aria-components'
import { useActions, useGroup } from 'redux-tally/react'
import { columns } from './slices'
import { COLUMNS, type ColumnName } from './tasks'

interface Props {
  id: string
  column: ColumnName
  onRename: () => void
}

/** Renames a card, or moves it without dragging, which is hard on a touch screen. */
export function CardMenu({ id, column, onRename }: Props): ReactElement {
  const tasks = useGroup(columns, column)
  const { move } = useActions(columns)
  const at = tasks.findIndex((task) => task.id === id)

  return (
    <Menu className="card-menu">
      <MenuItem onAction={onRename}>Rename</MenuItem>
      <MenuItem isDisabled={at === 0} onAction={() => move(column, id, column, at - 1)}>
        Move up
      </MenuItem>
      <MenuItem
        isDisabled={at === tasks.length - 1}
        onAction={() => move(column, id, column, at + 1)}
      >
        Move down
      </MenuItem>
      {COLUMNS.filter((other) => other !== column).map((other) => (
        <MenuItem key={other} onAction={() => move(column, id, other)}>
          {`Move to ${other}`}
        </MenuItem>
      ))}
    </Menu>
  )
}
