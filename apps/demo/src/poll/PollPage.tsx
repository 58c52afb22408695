import type { ReactElement } from 'react'
import { Provider } from 'react-redux'
import { Poll } from './Poll'
import { Results } from './Results'
import { SavingNotice } from './SavingNotice'
import { store } from './store'

export default function PollPage(): ReactElement {
  return (
    <Provider store={store}>
      <SavingNotice />
      <Poll />
      <Results />
    </Provider>
  )
}
