import type { ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { ActionCreators } from 'redux-undo'
import type { RootState } from './store'

export function UndoButtons(): ReactElement {
  const canUndo = useSelector(({ poll }: RootState) => poll.past.length > 0)
  const canRedo = useSelector(({ poll }: RootState) => poll.future.length > 0)
  const dispatch = useDispatch()

  // With aria-disabled, a button keeps the keyboard's focus when it runs out of steps.
  return (
    <div className="row">
      <button aria-disabled={!canUndo} onClick={() => dispatch(ActionCreators.undo())}>
        Undo
      </button>
      <button aria-disabled={!canRedo} onClick={() => dispatch(ActionCreators.redo())}>
        Redo
      </button>
    </div>
  )
}
