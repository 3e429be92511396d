import { readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, onTestFinished } from 'vitest'
import { folderWith, ROOT, run, start, until } from '../support/command.js'
import { ofType } from '../support/library.js'

/** What makes a runner take its piped output for a terminal. */
export const AS_TERMINAL = {
  NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'test/support/as-terminal.cjs'))}`,
  TEST_TERMINAL: '100x40',
}

export const eventsIn = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))

export const totalsOf = ({ stdout }) => /^\d+ passed, \d+ failed(?:, [^(\n]*\w)?/m.exec(stdout)?.[0]

export const notesOf = (events, topic) =>
  events.flatMap((event) => (event.topic === topic ? event.text : [])).join('\n')

export const testNamed = (events, name) => ofType(events, 'test').find((test) => test.name === name)

/** Each log as `owner: text`, where the owner is the name of its test or group. */
export const ownedLogs = (events) =>
  events.flatMap(({ type, topic, owner, path, text }, at) => {
    if (type !== 'output' || topic) return []
    const names = { test: ofType(events.slice(at), 'test')[0]?.name, group: path.at(-1) }
    return `${names[owner] ?? 'nobody'}: ${text}`
  })

/** A project of these files for one test, with every runner and the packed tap-report installed. */
export function projectWith(files) {
  const cwd = folderWith({ 'package.json': '{ "private": true }', ...files })
  const modules = join(inject('packed').runners, 'node_modules')
  symlinkSync(modules, join(cwd, 'node_modules'))
  const optionsWith = (env) => ({
    cwd,
    env: { PATH: `${join(modules, '.bin')}:${process.env.PATH}`, ...env },
  })
  const sh = (command, env) => run('sh', ['-c', command], optionsWith(env))

  return {
    sh,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    /** In one step, since a runner that watches could otherwise run the file just as it has been emptied. */
    write(name, text) {
      const size = statSync(join(cwd, name), { throwIfNoEntry: false })?.size
      writeFileSync(join(cwd, name), text.padEnd(size ?? 0), { flag: size === undefined ? 'w' : 'r+' })
    },
    path: (name) => join(cwd, name),

    /** The events of a command that prints json-lines. Our verdict must be the runner's. */
    async events(command, env) {
      const { status, stdout, stderr } = await sh(command, env)
      expect(stdout, stderr).toMatch(/^(?:\{.*\}\n)+$/)
      const events = eventsIn(stdout)
      expect(events.at(-1)).toMatchObject({ type: 'run-end', ok: status === 0 })
      return events
    },

    /** `nextReport` waits for a line of totals, and gives all that was printed since the one before. */
    watch(command, env) {
      const started = start('sh', ['-c', `exec ${command}`], optionsWith(env))
      onTestFinished(() => started.child.stdin.end())
      let from = 0
      async function nextReport() {
        const report = /^.*?^\d+ passed, \d+ failed[^\n]*\n/ms
        await until(() => expect(started.seen.stdout.slice(from), started.seen.stderr).toMatch(report))
        const [text] = report.exec(started.seen.stdout.slice(from))
        from += text.length
        return text
      }
      return { ...started, nextReport }
    },
  }
}

/** mock-fs 5.5 throws as it loads on Node 26. */
export const MOCK_FS_LOADS = Number.parseInt(process.versions.node, 10) < 26
