// Runs two suites side by side: node examples/side-by-side/cli.js
// It uses createElement so that it runs with no build step; JSX works as well.
import { spawn } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { Box, render, Text } from 'ink'
import { createElement as h } from 'react'
import { Spec } from 'tap-report/ink'

function start(name) {
  const file = fileURLToPath(new URL(`${name}.js`, import.meta.url))
  return { name, source: spawn(process.execPath, ['--test-reporter=tap', file]) }
}

const suites = ['prices', 'stock'].map(start)
const results = []

function onEnd(result) {
  if (results.push(result) < suites.length) return
  process.exitCode = results.every(({ ok }) => ok) ? 0 : 1
  app.unmount()
}

const panel = ({ name, source }) =>
  h(
    Box,
    { key: name, width: '50%', flexDirection: 'column', borderStyle: 'round', paddingX: 1 },
    h(Text, { bold: true }, name),
    h(Spec, { source, onEnd }),
  )

const app = render(h(Box, null, suites.map(panel)))
