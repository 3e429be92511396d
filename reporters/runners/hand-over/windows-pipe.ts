interface Handle {
  type: string
  is_referenced: boolean
  remoteEndpoint?: string | null
}

/**
 * The process that made the pipe of our standard output. On Windows, Node names a child's pipe after its own
 * process id, as in \\?\pipe\uv\0-4711, and only its diagnostic report gives that name.
 */
export function creatorOfOutputPipe(): number | undefined {
  const { stdout } = process
  if (stdout.isTTY) return undefined
  // The report does not say which pipe is standard output, so that one is marked for a moment.
  stdout.unref()
  const pipes = openHandles().filter(({ type, is_referenced }) => type === 'pipe' && !is_referenced)
  stdout.ref()
  const creators = new Set(
    pipes.map(({ remoteEndpoint }) => Number(/\\uv\\.*-(\d+)$/.exec(remoteEndpoint ?? '')?.[1])),
  )
  creators.delete(process.pid)
  return creators.size === 1 ? [...creators][0] : undefined
}

function openHandles(): Handle[] {
  const report: NodeJS.ProcessReport & { excludeNetwork?: boolean } = process.report
  const { excludeNetwork = false } = report
  // Without this, making the report would look up the host name of every open socket.
  report.excludeNetwork = true
  try {
    return (report.getReport() as { libuv: Handle[] }).libuv
  } finally {
    report.excludeNetwork = excludeNetwork
  }
}
