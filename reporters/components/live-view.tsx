import { Box, renderToString, Text } from 'ink'
import type { ReactElement } from 'react'

/** The live `summary`: what is running, and below it the counts, which wrap rather than lose their end. */
function LiveView({ lines }: { lines: string[] }): ReactElement {
  return (
    <Box flexDirection="column">
      {lines.slice(0, -1).map((line) => (
        <Text key={line} wrap="truncate-middle">
          {line}
        </Text>
      ))}
      <Text>{lines.at(-1)}</Text>
    </Box>
  )
}

/**
 * ink lays the view out, and the live area draws it. ink's own drawing erases upwards by a count of
 * rows, which would wipe out what the producer writes to the terminal, and miscounts after a resize.
 */
export function layOutWithInk(lines: string[], columns: number): string[] {
  return renderToString(<LiveView lines={lines.map((line) => line.slice(0, 2000))} />, { columns }).split(
    '\n',
  )
}
