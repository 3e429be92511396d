// npm run picture: draws the README's picture from a real run of the example suite.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { report } from 'tap-report'

const [CELL, LINE, MARGIN, COLUMNS] = [8.4, 19, 20, 74]
const [BACKGROUND, FOREGROUND] = ['#16181d', '#d7dae0']
const COLORS = { 31: '#ff6b6b', 32: '#6bd490', 33: '#f2cc60', 34: '#79a8ff', 36: '#5fd7e6', 39: FOREGROUND }
const STYLES = {
  1: { bold: true },
  2: { dim: true },
  22: { bold: false, dim: false },
  7: { inverse: true },
  27: { inverse: false },
}

function runExample() {
  try {
    return execFileSync(process.execPath, ['examples/cart/cart.test.js'])
  } catch (failed) {
    return failed.stdout
  }
}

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
      svg += `<rect x="${x}" y="${y - 14}" width="${width}" height="${LINE}" fill="${style.color}"/>`
    if (!text.trim()) continue
    const look = `${style.bold ? ' font-weight="bold"' : ''}${style.dim ? ' opacity="0.6"' : ''}`
    const escaped = text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`)
    svg += `<text x="${x}" y="${y}" fill="${style.inverse ? BACKGROUND : style.color}"${look}>${escaped}</text>`
  }
  return svg
}

let text = '\x1b[2m$\x1b[22m npm test | tap-report spec\n\n'
const output = {
  write(chunk) {
    text += chunk
  },
}
await report(runExample(), { output, color: true, unicode: true })

const lines = text.trimEnd().split('\n')
const size = `width="${Math.round(2 * MARGIN + COLUMNS * CELL)}" height="${2 * MARGIN + lines.length * LINE}"`
writeFileSync(
  process.argv[2] ?? 'docs/report.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<rect ${size} rx="8" fill="${BACKGROUND}"/>
${lines.map(drawLine).filter(Boolean).join('\n')}
</svg>
`,
)
