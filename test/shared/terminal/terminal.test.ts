import { describe, expect, test } from 'vitest'
import { decideTerminal } from '../../../shared/terminal/capabilities.js'
import { truncate, widthOf } from '../../../shared/terminal/width.js'
import { render, tap } from '../../support/library.js'

const TTY = { isTTY: true, columns: 100 }

test.each([
  [TTY, {}, { color: true, live: true, unicode: true, columns: 100, hyperlinks: false, tabProgress: false }],
  [{}, {}, { color: false, live: false, columns: undefined }],
  [{}, { COLUMNS: '40' }, { columns: 40 }],
  [TTY, { NO_COLOR: '1' }, { color: false, live: true }],
  [TTY, { NO_COLOR: '' }, { color: true }],
  [TTY, { FORCE_COLOR: '0' }, { color: false }],
  [{}, { FORCE_COLOR: '1' }, { color: true, live: false }],
  [{}, { CI: 'true' }, { color: false }],
  [TTY, { CI: 'true' }, { color: true, live: false }],
  [TTY, { CI: 'false' }, { live: true }],
  [TTY, { TERM: 'dumb' }, { color: false, live: false, unicode: false }],
  [TTY, { TERM: 'linux' }, { unicode: false }],
  [TTY, { LC_ALL: 'C', LANG: 'en_GB.UTF-8' }, { unicode: false }],
  [TTY, { WT_SESSION: 'x' }, { hyperlinks: true, tabProgress: true }],
  [TTY, { WT_SESSION: 'x', TMUX: 'x' }, { hyperlinks: false, tabProgress: false }],
  [
    TTY,
    { TERM_PROGRAM: 'iTerm.app', TERM_PROGRAM_VERSION: '3.4.1' },
    { hyperlinks: true, tabProgress: false },
  ],
])('%j with %j', (screen, env, expected) => {
  expect({ ...decideTerminal(screen, env, 'linux') }).toMatchObject(expected)
})

test('the old Windows console gets ASCII', () => {
  expect(decideTerminal(TTY, {}, 'win32').unicode).toBe(false)
})

test('wide characters and colour are cut by their width', () => {
  const cut = truncate('\x1b[31m領収書領収書領収書\x1b[39m', 10, '…')
  expect([widthOf(cut), cut]).toEqual([9, '\x1b[31m領収書領\x1b[39m…'])
})

describe.each(['spec', 'summary', 'progress', 'dot', 'failures-only', 'json-lines', 'junit', 'github'])(
  'in %s',
  (reporter) => {
    const everywhere = (text) =>
      tap(
        text,
        `# ${text}`,
        `ok 1 ${text} # SKIP ${text}`,
        `not ok 2 ${text}`,
        '  ---',
        '  message: |',
        `    ${text}`,
        `    ${text}`,
      ) +
      tap(
        ...['expected', 'actual', text].map(
          (key) => `  ${JSON.stringify(key)}: ${JSON.stringify(`${text}\n${key}`)}`,
        ),
      ) +
      tap(
        `  at: ${JSON.stringify(`${text}:1:1`)}`,
        `  stack: ${JSON.stringify(`${text} (${text}:2:1)`)}`,
        '  ...',
        `Bail out! ${text}`,
      )

    test.each([
      '\x1b[2J\x1b[H',
      '\x1b]0;title\x07',
      '\x1b]52;c;eA==\x1b\\',
      '\x1b]0;unended',
      '\x9b2J',
      '\x1bc\b\x07',
      '\u202e',
    ])('%j stays text', async (control) => {
      const { text } = await render(everywhere(`a${control}b`), { reporter, color: true })
      expect(text.replace(/\x1b\[\d+m/g, '')).not.toMatch(/[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]/)
    })

    test.each(['::add-mask::x', '##[error]x', '\u00a0::stop-commands::x'])(
      '%j is no workflow command',
      async (command) => {
        const { text } = await render(everywhere(command), { reporter })
        expect(text).toMatch(/add-mask|error\]|stop-commands/)
        expect(text).not.toMatch(/^\s*::(?!error )|##\[/m)
      },
    )
  },
)

test('colour in a log passes if colour is on, and ends with its line', async () => {
  const source = tap('\x1b[31mred\x1b[2K', '1..0')
  expect((await render(source, { color: true })).text).toContain('\x1b[31mred\x1b[0m\n')
  expect((await render(source)).text).toContain('│ red\n')
})
