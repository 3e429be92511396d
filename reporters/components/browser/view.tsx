import { type ReactElement, useReducer } from 'react'
import { Box, Text, useInput, useStdin } from '../ink.js'
import type { FrameOptions, Frames } from './frame.js'
import { keysOf } from './key-names.js'
import type { BrowserModel } from './model.js'

interface BrowserViewProps extends FrameOptions {
  model: BrowserModel
  frames: Frames
}

/** Shows a model's frames, and gives it the keys. */
export function BrowserView({ model, frames, ...options }: BrowserViewProps): ReactElement {
  const [, redraw] = useReducer((count: number) => count + 1, 0)
  const { isRawModeSupported } = useStdin()
  useInput(
    (input, key) => {
      for (const name of keysOf(input, key)) model.press(name)
      redraw()
    },
    // ink 6 and 7 say undefined for a pipe, which `useInput` would take for yes.
    { isActive: options.focused && !!isRawModeSupported },
  )
  return (
    <Box flexDirection="column" flexShrink={0} width="100%">
      {frames.draw(options).map((line, row) => (
        <Text key={row} wrap="truncate-end">
          {line || ' '}
        </Text>
      ))}
    </Box>
  )
}
