// npm run picture: draws the manual's pictures from real runs of the example suites, into docs/ or a given folder.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { render } from 'ink'
import { createElement } from 'react'
import { report } from 'tap-report'
import { Browser } from 'tap-report/ink'

const [CELL, LINE, MARGIN] = [8.4, 19, 20]
const [BACKGROUND, FOREGROUND] = ['#16181d', '#d7dae0']
const COLORS = { 31: '#ff6b6b', 32: '#6bd490', 33: '#f2cc60', 34: '#79a8ff', 36: '#5fd7e6', 39: FOREGROUND }
const STYLES = {
  1: { bold: true },
  2: { dim: true },
  22: { bold: false, dim: false },
  7: { inverse: true },
  27: { inverse: false },
}

function runExample(name) {
  try {
    return execFileSync(process.execPath, [`examples/${name}/${name}.test.js`])
  } catch (failed) {
    return failed.stdout
  }
}

const rule = (path) => `<path d="${path}" stroke="${FOREGROUND}" opacity="0.4"/>`

function drawLine(line, row) {
  const y = MARGIN + (row + 1) * LINE - 5
  const style = { color: FOREGROUND }
  let column = 0
  let svg = ''
  for (const [, code, text] of line.matchAll(/\x1b\[(\d+)m|([^\x1b ]+| +)/g)) {
    if (code) {
      Object.assign(style, STYLES[code] ?? { color: COLORS[code] })
      continue
    }
    // Each word is placed by its column, so that the picture does not depend on the viewer's font.
    const [x, width] = [MARGIN + column * CELL, text.length * CELL].map((length) => length.toFixed(1))
    column += text.length
    if (style.inverse)
      svg += `<rect x="${x}" y="${y - 14}" width="${width}" height="${LINE}" fill="${style.color}" shape-rendering="crispEdges"/>`
    // Rules are drawn, since the characters for them leave gaps.
    if (/^[─┬]+$/.test(text)) svg += rule(`M${x} ${y - 5}h${width}`)
    for (const { 0: bar, index } of text.matchAll(/[│┬]/g)) {
      const middle = (Number(x) + (index + 0.5) * CELL).toFixed(1)
      svg += rule(bar === '│' ? `M${middle} ${y - 14}v${LINE}` : `M${middle} ${y - 5}v10`)
    }
    if (/^[ ─┬│]+$/.test(text)) continue
    const look = `${style.bold ? ' font-weight="bold"' : ''}${style.dim ? ' opacity="0.6"' : ''}`
    const escaped = text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`)
    svg += `<text x="${x}" y="${y}" fill="${style.inverse ? BACKGROUND : style.color}"${look}>${escaped}</text>`
  }
  return svg
}

function save(name, text, columns) {
  const lines = text.trimEnd().split('\n')
  const size = `width="${Math.round(2 * MARGIN + columns * CELL)}" height="${2 * MARGIN + lines.length * LINE}"`
  writeFileSync(
    join(process.argv[2] ?? 'docs', name),
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<rect ${size} rx="8" fill="${BACKGROUND}"/>
${lines.map(drawLine).filter(Boolean).join('\n')}
</svg>
`,
  )
}

async function reportText() {
  let text = '\x1b[2m$\x1b[22m npm test | tap-report spec\n\n'
  const write = (chunk) => (text += chunk)
  await report(runExample('cart'), { output: { write }, color: true, unicode: true })
  // The tree of tests is left out, for the sake of the README's first screens.
  return text.replace(/(?<=\n\n).*?\n\n(?=\S*✖)/s, '\x1b[2m…\x1b[22m\n\n')
}

/** The first cause is opened, and the failure after its tests is selected. */
async function browserText(columns) {
  let frame = ''
  const ignore = () => {}
  const stdout = Object.assign(new PassThrough(), { columns, write: (text) => (frame = text) })
  const stdin = Object.assign(new PassThrough(), {
    isTTY: true,
    setRawMode: ignore,
    ref: ignore,
    unref: ignore,
  })
  const props = { source: runExample('shop'), color: true, unicode: true, height: 21, isFocused: true }
  const handlers = { onEnd: () => stdin.write('ljjjj'), onQuit: ignore, onRerun: ignore, onOpen: ignore }
  const app = render(createElement(Browser, { ...props, ...handlers }), { stdout, stdin, debug: true })
  for (let tries = 0; !frame.includes(' 5 of '); tries++) {
    if (tries > 500) throw new Error(`the browser did not move:\n${frame}`)
    await sleep(20)
  }
  const text = frame
  app.unmount()
  return text
}

save('report.svg', await reportText(), 110)
save('browse.svg', await browserText(120), 120)
