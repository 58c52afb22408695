import {
  isTextDropItem,
  useDragAndDrop,
  type DragAndDropHooks,
  type DropItem,
  type ItemDropTarget,
} from 'react-aria-components'
import { useStore } from 'react-redux'
import { useActions } from 'redux-tally/react'
import { columns } from './slices'
import type { RootState } from './store'
import type { ColumnName, Task } from './tasks'

const { selectKeysOf, selectValue } = columns.selectors

/** Dragging by pointer or keyboard, where each drop is one `move`. */
export function useCardDrag(peer: string, column: ColumnName): DragAndDropHooks<Task> {
  const store = useStore<RootState>()
  const { move } = useActions(columns)
  // Each peer takes only its own cards.
  const type = `application/x-card.${peer.toLowerCase().replaceAll(' ', '-')}`

  function place(id: string, target?: ItemDropTarget): void {
    // Read now, since another peer may have moved either card during the drag.
    const root = store.getState()
    const [from] = selectKeysOf(root, id)
    if (!from || target?.key === id) return
    const others = selectValue(root, column).filter((task) => task.id !== id)
    const at = others.findIndex((task) => task.id === target?.key)
    const index = at < 0 ? others.length : at + (target?.dropPosition === 'after' ? 1 : 0)
    move(from, id, column, index)
  }

  async function receive([item]: DropItem[], target?: ItemDropTarget): Promise<void> {
    if (item && isTextDropItem(item)) place(await item.getText(type), target)
  }

  return useDragAndDrop<Task>({
    getItems: (ids) => [...ids].map((id) => ({ [type]: String(id) })),
    acceptedDragTypes: [type],
    getDropOperation: () => 'move',
    onReorder: ({ keys: [id], target }) => place(String(id), target),
    onInsert: ({ items, target }) => void receive(items, target),
    onRootDrop: ({ items }) => void receive(items),
  }).dragAndDropHooks
}
