import { afterStderr, chunksOfPipe } from '../../shared/input/child-output.js'
import { InputError } from '../../shared/input/input-error.js'
import type { Pipeline } from '../../shared/run/pipeline.js'
import type { CommandFollower } from '../../shared/run/reading/command-output.js'
import { readChunks } from '../../shared/run/reading/read-chunks.js'
import { badExitOf } from '../../shared/run/reading/read-source.js'
import { messageOf } from '../../shared/text/words.js'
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

export function cannotRun([program = '']: readonly string[], error: unknown): never {
  const hint = program.includes(' ')
    ? 'No shell is used, so leave the quotes off.'
    : 'Check its name and your PATH.'
  const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT'
  throw new InputError(`cannot run ${program}: ${isMissing ? `it was not found. ${hint}` : messageOf(error)}`)
}
