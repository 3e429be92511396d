import { readEvents, report } from '../../index.js'
import { Pipeline } from '../../shared/run/pipeline.js'
import { Input } from '../../shared/run/reading/input.js'

export const tap = (...lines) => `${lines.join('\n')}\n`

export async function eventsOf(source, options = {}) {
  const events = []
  for await (const event of readEvents(source, options)) events.push(event)
  return events
}

export const ofType = (events, type) => events.filter((event) => event.type === type)

export const testsOf = async (source) => ofType(await eventsOf(source), 'test')

export const problemsOf = async (source) => ofType(await eventsOf(source), 'problem')

export async function render(source, { screen, ...options } = {}) {
  let text = ''
  const output = {
    ...screen,
    write(chunk) {
      text += chunk
    },
  }
  const result = await report(source, { cwd: '/project', color: false, unicode: true, output, ...options })
  return { text, ...result }
}

/** The report on one failed point that has these lines as its YAML block. */
export async function reportOnYaml(lines, options = {}) {
  const source = tap('1..1', 'not ok 1 - it', '  ---', ...lines.map((line) => `  ${line}`), '  ...')
  return (await render(source, { reporter: 'failures-only', ...options })).text
}

/** An input that the test feeds by hand, so that pauses need no real time. */
export function openInput(options = {}) {
  const events = []
  const pipeline = new Pipeline(() => [{ event: (event) => events.push(event) }], options)
  const opened = new Input(pipeline)
  const input = {
    write: (chunk) => void opened.write(chunk),
    writeStderr: (chunk) => void opened.writeStderr(chunk),
    pause: (length) => opened.pause(length),
  }
  async function end() {
    opened.end()
    return pipeline.end()
  }
  return { input, events, end, running: () => pipeline.state.running }
}
