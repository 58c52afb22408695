// Finds Firefox for the demo's tests.

import { findProgram } from './findProgram.js'

export function firefoxPath(): string {
  const path = findProgram({
    variable: 'FIREFOX_PATH',
    names: ['firefox', 'firefox-esr'],
    paths: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
  })
  if (path) return path
  throw new Error(
    [
      'This needs Firefox, and found none. Do one of these, and run it again:',
      '  install it from https://www.firefox.com/',
      '  sudo apt-get install firefox-esr   (on Debian)',
      '  set FIREFOX_PATH to one that you have',
    ].join('\n'),
  )
}
