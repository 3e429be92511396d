import { render } from 'ink'
import { createElement } from 'react'
import { Summary } from 'tap-report/ink'

const source = '1..2\nok 1 - adds\nnot ok 2 - rounds\n  ---\n  expected: 1\n  actual: 2\n  ...\n'
const app = render(createElement(Summary, { source, onEnd: () => setTimeout(app.unmount, 100) }))
