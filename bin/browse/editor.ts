import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { closeSync } from 'node:fs'
import { spawn } from 'cross-spawn'
import type { Location } from '../../shared/events.js'
import { statsIfAny } from '../../shared/files/unstubbed-fs.js'
import type { Env } from '../../shared/terminal/capabilities.js'
import { messageOf } from '../../shared/text/words.js'
import { openTerminal } from './keyboard.js'

/** How long an editor gets to save its state when we have to end. */
const GRACE_MS = 2000
const WORD = /(?:"[^"]*"|'[^']*'|\\ |\S)+/g

/** The program and its arguments, if an editor is set. The file's path is absolute, so it cannot pass for a flag. */
export function editorCommand(place: Location, env: Env): string[] | undefined {
  const setting = env.VISUAL?.trim() || env.EDITOR?.trim()
  if (!setting) return undefined
  const words = statsIfAny(setting)?.isFile() ? [setting] : (setting.match(WORD) ?? []).map(unquoted)
  const name = (words[0] ?? '').replace(/^.*[\\/]|\.(?:exe|cmd|bat|sh)$/gi, '').toLowerCase()
  return [...words, ...argumentsFor(name, place)]
}

const unquoted = (word: string) => word.replace(/"([^"]*)"|'([^']*)'|\\( )/g, '$1$2$3')

function argumentsFor(editor: string, { file, line, column }: Location): string[] {
  if (!line || editor === 'notepad' || editor === 'open') return [file]
  const whole = `${file}:${line}${column ? `:${column}` : ''}`
  if (/^(?:code|code-insiders|codium|cursor|windsurf)$/.test(editor)) return ['--goto', whole]
  if (/^(?:subl|sublime_text|zed|hx|helix)$/.test(editor)) return [whole]
  if (/^(?:idea|webstorm|phpstorm|pycharm|mate|kate)(?:64)?$/.test(editor)) return ['--line', `${line}`, file]
  return [`+${line}`, file]
}

/** Gives the terminal to the editor until it exits, or until `stop` ends it. Says what went wrong, if anything did. */
export async function runEditor(
  [program = '', ...args]: string[],
  stop: AbortSignal,
): Promise<string | undefined> {
  const terminal = openTerminal()
  const restoreModes = saveModes(terminal)
  const editor = spawn(program, args, { stdio: [terminal, 'inherit', 1] })
  function end(): void {
    editor.kill('SIGTERM')
    setTimeout(() => editor.kill('SIGKILL'), GRACE_MS).unref()
  }
  stop.addEventListener('abort', end)
  try {
    const [code, signal] = await once(editor, 'exit')
    return code === 0 ? undefined : `${program} ended with ${signal ?? `code ${code}`}`
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    return `cannot run ${program}: ${missing ? 'it was not found' : messageOf(error)}`
  } finally {
    stop.removeEventListener('abort', end)
    restoreModes()
    closeSync(terminal)
  }
}

/** An editor that is killed leaves the terminal raw. Node cannot save a terminal's modes, but stty can. */
function saveModes(terminal: number): () => void {
  if (process.platform === 'win32') return () => {}
  const stty = (argument: string) =>
    spawnSync('stty', [argument], { stdio: [terminal, 'pipe', 'ignore'], encoding: 'utf8' }).stdout
  const modes = stty('-g')?.trim()
  return () => void (modes && stty(modes))
}
