import { type ReactElement, useEffect, useLayoutEffect, useMemo, useReducer, useState } from 'react'
import type { Location } from '../../../shared/events.js'
import type { Source } from '../../../shared/input/source.js'
import type { DisplayOptions } from '../../parts/display-options.js'
import { ink } from '../ink.js'
import { useParts } from '../use-parts.js'
import { type UseRunOptions, useRun } from '../use-run.js'
import { Frames } from './frames.js'
import { LatestRun } from './latest-run.js'
import { BrowserModel } from './model.js'
import { BrowserView } from './view.js'

export interface BrowserProps extends DisplayOptions, UseRunOptions {
  source: Source
  /** It takes keys only while this is true. */
  isFocused?: boolean
  /** In rows. Default: one less than the terminal, since ink would clear the scrollback for more. */
  height?: number
  /** For `q`, and for Ctrl-C if the app lets that through. */
  onQuit?: () => void
  /** For `r`. Give a new `source` to show the new run. */
  onRerun?: () => void
  /** For `o`. The file is inside the project, and its path is absolute. */
  onOpen?: (place: Location) => void
}

/** The view of `tap-report browse`, for another app to show. */
export function Browser(props: BrowserProps): ReactElement {
  const { source, isFocused = false, cwd = process.cwd() } = props
  const { stdout } = ink.useStdout()
  const { box, terminal, display } = useParts(props)
  const { color, unicode, columns = 80 } = terminal
  const [latest] = useState(() => new LatestRun())
  const model = useMemo(() => new BrowserModel(latest, { cwd }), [latest, cwd])
  const frames = useMemo(
    () => new Frames(model, { ...display, color, unicode, cwd }),
    [model, display, color, unicode, cwd],
  )
  const requests = { quit: props.onQuit, interrupt: props.onQuit, rerun: props.onRerun, edit: props.onOpen }

  useRun(source, {
    ...props,
    onEvent(event, run, change) {
      if (event.type === 'run-start') latest.clear()
      latest.event(event, run, change)
      props.onEvent?.(event, run, change)
    },
  })

  const [, redraw] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    stdout.on('resize', redraw)
    return () => void stdout.off('resize', redraw)
  }, [stdout])

  const rows = props.height ?? Math.max(1, (stdout.rows || 24) - 1)
  const [lines, setLines] = useState<string[]>([])
  // Drawing moves the selection and the scroll along with the run, so it is kept out of React's render.
  useLayoutEffect(() => {
    const drawn = frames.draw({ columns, rows, focused: isFocused, requests })
    if (drawn.join('\n') !== lines.join('\n')) setLines(drawn)
  })

  function onKeys(keys: string[]): void {
    for (const key of keys) model.press(key, requests)
    redraw()
  }

  return (
    <ink.Box ref={box} width="100%" overflow="hidden">
      <BrowserView lines={lines} focused={isFocused} onKeys={onKeys} />
    </ink.Box>
  )
}
