import type { DOMElement } from 'ink'
import type { ReactElement, Ref } from 'react'
import { ink } from './ink.js'

/** Text in a box of any size. Where the box is too short, the last lines are the ones in view. */
export function Lines({ box, text }: { box: Ref<DOMElement>; text: string }): ReactElement {
  return (
    <ink.Box ref={box} width="100%" flexDirection="column" overflow="hidden">
      <ink.Box flexDirection="column" justifyContent="flex-end">
        <ink.Box flexShrink={0}>
          <ink.Text>{text.trimEnd()}</ink.Text>
        </ink.Box>
      </ink.Box>
    </ink.Box>
  )
}
