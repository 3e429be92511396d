import type { ReactElement } from 'react'
import { ink } from '../ink.js'
import { keysOf } from './key-names.js'

interface BrowserViewProps {
  lines: readonly string[]
  focused: boolean
  onKeys(keys: string[]): void
}

/** Shows a frame that has been drawn already, and passes on the keys. */
export function BrowserView({ lines, focused, onKeys }: BrowserViewProps): ReactElement {
  const { isRawModeSupported } = ink.useStdin()
  // ink 6 and 7 say undefined for a pipe, which `useInput` would take for yes.
  ink.useInput((input, key) => onKeys(keysOf(input, key)), { isActive: focused && !!isRawModeSupported })
  return (
    <ink.Box flexDirection="column" flexShrink={0} width="100%">
      {lines.map((line, row) => (
        <ink.Text key={row} wrap="truncate-end">
          {line || ' '}
        </ink.Text>
      ))}
    </ink.Box>
  )
}
