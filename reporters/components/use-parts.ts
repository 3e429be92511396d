import type { DOMElement } from 'ink'
import { type RefObject, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { Project } from '../../shared/files/project-files.js'
import { decideTerminal, type Terminal } from '../../shared/terminal/capabilities.js'
import type { Parts } from '../contract.js'
import { type DisplayOptions, displayOf } from '../parts/display-options.js'
import { createParts } from '../parts/index.js'
import { ink } from './ink.js'

interface Fitted {
  /** For the box whose width the parts should follow. */
  box: RefObject<DOMElement | null>
  parts: Parts
  terminal: Terminal
  /** The same object for as long as the props say the same. */
  display: DisplayOptions
}

/** The text reporters' parts, laid out for a box instead of the whole terminal. */
export function useParts(props: DisplayOptions): Fitted {
  const display = useDisplay(props)
  const { stdout } = ink.useStdout()
  const box = useRef<DOMElement>(null)
  const width = useRef(stdout.columns || 80)
  const [, setMeasured] = useState(0)
  useLayoutEffect(() => {
    width.current = (box.current && ink.measureElement(box.current).width) || width.current
    setMeasured(width.current)
  })

  return useMemo(() => {
    const terminal: Terminal = {
      ...decideTerminal(stdout, process.env, process.platform, display),
      hyperlinks: false,
      live: true,
      get columns() {
        return width.current
      },
    }
    const project = new Project(display.cwd ?? process.cwd())
    const parts = createParts(terminal, project, { ...display, destination: { screen: stdout } })
    return { box, parts, terminal, display }
  }, [stdout, display])
}

function useDisplay(props: DisplayOptions): DisplayOptions {
  const json = JSON.stringify(displayOf(props))
  return useMemo(() => JSON.parse(json), [json])
}
