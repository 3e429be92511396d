import type { DOMElement } from 'ink'
import { type RefObject, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { decideTerminal, type Terminal } from '../../shared/terminal/capabilities.js'
import { Project } from '../../shared/terminal/project-files.js'
import type { Parts } from '../contract.js'
import { createParts } from '../parts/index.js'
import type { DetailOptions } from '../parts/page.js'
import { ink } from './ink.js'

export interface PageProps extends DetailOptions {
  /** Default: as ink's output and the environment say. */
  color?: boolean
  unicode?: boolean
  /** The project's folder: paths are shown relative to it, and no file outside it is read. */
  cwd?: string
}

interface Fitted {
  /** For the box whose width the parts should follow. */
  box: RefObject<DOMElement | null>
  parts: Parts
  terminal: Terminal
}

/** The text reporters' parts, laid out for a box instead of the whole terminal. */
export function useParts({ color, unicode, cwd, context, expand, fullStack }: PageProps): Fitted {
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
      ...decideTerminal(stdout, process.env, process.platform, { color, unicode }),
      hyperlinks: false,
      live: true,
      get columns() {
        return width.current
      },
    }
    const parts = createParts(terminal, new Project(cwd ?? process.cwd()), {
      context,
      expand,
      fullStack,
      destination: { screen: stdout },
    })
    return { box, parts, terminal }
  }, [stdout, color, unicode, cwd, context, expand, fullStack])
}
