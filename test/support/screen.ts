import xterm from '@xterm/headless'

/** An emulated terminal, for asking what a person would see. */
export function createScreen(columns, rows) {
  const terminal = new xterm.Terminal({ cols: columns, rows, convertEol: true, allowProposedApi: true })
  const settled = () => new Promise((resolve) => terminal.write('', resolve))

  async function lines(from) {
    await settled()
    const buffer = terminal.buffer.active
    let text = ''
    for (let row = from(buffer); row < buffer.length; row++) {
      const continues = buffer.getLine(row + 1)?.isWrapped
      text += buffer.getLine(row).translateToString(!continues) + (continues ? '' : '\n')
    }
    return `${text.trimEnd()}\n`
  }

  return {
    terminal,
    isTTY: true,
    raw: '',
    get columns() {
      return terminal.cols
    },
    get rows() {
      return terminal.rows
    },
    write(text) {
      this.raw += text
      terminal.write(text)
      return true
    },
    async resize(width) {
      await settled()
      terminal.resize(width, terminal.rows)
    },
    visible: () => lines((buffer) => buffer.baseY),
    withScrollback: () => lines(() => 0),
  }
}
