import type { Span } from './segment'

const REACH = 40
const LONGEST_SHOWN = 200
const RIGHT_TO_LEFT =
  /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u

interface Context {
  readonly before: string
  readonly spelling: string
  readonly after: string
  readonly direction: 'ltr' | 'rtl'
}

/** A word as the text spells it, and what is around it. */
export function contextOf(text: string, { start, end }: Span): Context {
  const before = oneLine(text.slice(Math.max(start - REACH, 0), start))
  const spelling = oneLine(text.slice(start, Math.min(end, start + LONGEST_SHOWN)))
  const after = oneLine(text.slice(end, end + REACH))
  return { before, spelling, after, direction: directionOf(before + spelling + after) }
}

/** It also drops half an emoji, where a cut has left one. */
function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/\p{Surrogate}/gu, '')
}

/** That of most words. With dir="auto", one foreign word at the start would turn the line round. */
function directionOf(line: string): 'ltr' | 'rtl' {
  const words = line.match(/\p{L}[\p{L}\p{M}]*/gu) ?? []
  return words.filter((word) => RIGHT_TO_LEFT.test(word)).length > words.length / 2 ? 'rtl' : 'ltr'
}
