import { expect, test } from 'vitest'
import { Pipeline } from '../../../shared/run/pipeline.js'
import { readChunks } from '../../../shared/run/reading/read-chunks.js'

test.each(['1..1\nok 1\n', '1..2\nok 1\n'])(
  'an interrupted run of %j is red, and is blamed for nothing else',
  async (tap) => {
    const pipeline = new Pipeline(() => [], {})
    async function afterwards() {
      pipeline.interrupt({ code: 'interrupted', message: 'Ctrl-C' })
      return { code: 'exit' as const, message: 'killed', exitCode: null }
    }
    await readChunks(pipeline, [tap], { afterwards })
    expect(await pipeline.end()).toMatchObject({ ok: false, problems: [{ code: 'interrupted' }] })
  },
)
