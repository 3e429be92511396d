import type { DOMElement } from 'ink'
import type { ReactElement, Ref } from 'react'
import { Box, Text } from './ink.js'

/** Text in a box of any size. Where the box is too short, the last lines are the ones in view. */
export function Lines({ box, text }: { box: Ref<DOMElement>; text: string }): ReactElement {
  return (
    <Box ref={box} width="100%" flexDirection="column" overflow="hidden">
      <Box flexDirection="column" justifyContent="flex-end">
        <Box flexShrink={0}>
          <Text>{text.trimEnd()}</Text>
        </Box>
      </Box>
    </Box>
  )
}
