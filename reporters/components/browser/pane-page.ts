import type { Project } from '../../../shared/files/project-files.js'
import { PLAIN } from '../../../shared/terminal/capabilities.js'
import type { Parts } from '../../contract.js'
import type { DetailOptions } from '../../parts/display-options.js'
import { createPage, createParts } from '../../parts/index.js'
import type { Page } from '../../parts/page.js'

/** How the browser looks, whatever its size. */
export interface Look extends DetailOptions {
  color: boolean
  unicode: boolean
  /** The project's folder. */
  cwd: string
}

/** The text reporters' parts, for a pane of one width. */
export interface PanePage extends Page {
  readonly parts: Parts
  readonly columns: number
}

export function createPanePage(look: Look, project: Project, columns: number): PanePage {
  const terminal = { ...PLAIN, color: look.color, unicode: look.unicode, columns }
  return { ...createPage(terminal, project, look), parts: createParts(terminal, project, look), columns }
}
