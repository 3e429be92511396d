import { spawn } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished, vi } from 'vitest'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const COMMAND = join(ROOT, 'dist/tap-report.cjs')

const { PATH, HOME, SystemRoot, XDG_CACHE_HOME } = process.env

/** Starts a program with none of the settings of the run that is testing it. */
export function start(program, args, { env, cwd = ROOT } = {}) {
  const child = spawn(program, args, { cwd, env: { PATH, HOME, SystemRoot, XDG_CACHE_HOME, ...env } })
  const seen = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      seen[name] += text
    })
  }
  child.stdin.on('error', () => {})
  onTestFinished(() => child.kill('SIGKILL'))
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...seen }))
  })
  return { child, seen, done }
}

export function run(program, args, { input = '', ...options } = {}) {
  const { child, done } = start(program, args, options)
  child.stdin.end(input)
  return done
}

export const startCommand = (args, options) => start(process.execPath, [COMMAND, ...args], options)

export const runCommand = (args, options) => run(process.execPath, [COMMAND, ...args], options)

export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 })

/** A folder with these files in it, for one test. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tap-report-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}
