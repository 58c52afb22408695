import { useEffect, useState, type ReactElement } from 'react'
import { Provider } from 'react-redux'
import { Card } from '../ui/Card'
import { indexText } from './indexText'
import { samples } from './samples'
import { store } from './store'
import { TextBox } from './TextBox'
import { useKeptText } from './useKeptText'
import { WordIndex } from './WordIndex'
import './words.css'

export default function WordsPage(): ReactElement {
  const [text, setText] = useKeptText('text', samples.English)
  // The visitor's own text, while a sample or Clear has taken its place.
  const [ownText, setOwnText] = useKeptText('own')
  const [indexed, setIndexed] = useState(0)
  useEffect(() => indexText(text, setIndexed), [text])

  function replace(next: string): void {
    if (text && !Object.values(samples).includes(text)) setOwnText(text)
    setText(next)
  }

  const choices = { ...(ownText && { 'Your text': ownText }), ...samples, Clear: '' }
  const buttons = (
    <div className="row">
      {Object.entries(choices).map(([label, choice]) => (
        <button key={label} className="small" onClick={() => replace(choice)}>
          {label}
        </button>
      ))}
    </div>
  )
  return (
    <Provider store={store}>
      <Card title="Text" tools={buttons}>
        <TextBox text={text} onChange={setText} />
        <progress aria-label="Text indexed" value={indexed} max={text.length || 1} />
      </Card>
      <WordIndex text={text} />
    </Provider>
  )
}
