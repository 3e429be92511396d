import { afterStderr, chunksOfPipe } from '../../shared/input/child-output.js'
import type { Pipeline } from '../../shared/run/pipeline.js'
import type { CommandFollower } from '../../shared/run/reading/command-output.js'
import { readChunks } from '../../shared/run/reading/read-chunks.js'
import { badExitOf } from '../../shared/run/reading/read-source.js'
import type { Child } from './child.js'
import type { WaitingPrompt } from './waiting-prompt.js'

interface Beside {
  /** Is told of what had to be done about the processes that the command left running. */
  warn(text: string): void
  waitingPrompt: WaitingPrompt | undefined
  follower: CommandFollower | undefined
}

/** Reads the command's output and its exit code into the pipeline. */
export function readChild(
  child: Child,
  pipeline: Pipeline,
  { warn, waitingPrompt, follower }: Beside,
): Promise<void> {
  return child.readWith(
    (stdout, stderr, exit) =>
      readChunks(pipeline, afterStderr(chunksOfPipe(stdout, () => waitingPrompt?.postpone())), {
        stderr: chunksOfPipe(stderr, (chunk) => waitingPrompt?.add(chunk)),
        follower,
        afterwards: async () => badExitOf(await exit()),
      }).finally(() => waitingPrompt?.stop()),
    warn,
  )
}
