import type { ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { Notice } from '../ui/Notice'
import { saving } from './saving'
import type { RootState } from './store'

export function SavingNotice(): ReactElement | null {
  const problem = useSelector((state: RootState) => state.saving.problem)
  const dispatch = useDispatch()
  if (!problem) return null

  const resume = () => dispatch(saving.actions.resumed())
  return problem.during === 'load' ? (
    <Notice title="Your saved poll could not be read." detail={problem.message}>
      <p>It is left as it was, so changes to the poll below are not being saved.</p>
      <button onClick={resume}>Replace it with this poll</button>
    </Notice>
  ) : (
    <Notice title="This poll could not be saved." detail={problem.message}>
      <button onClick={resume}>Try again</button>
    </Notice>
  )
}
