import { expect, test } from 'vitest'
import { readPackageBanner } from '../../../shared/wrappers/package-banner.js'

test.each([
  ['> web@1.0.0 test', { package: 'web' }],
  ['> @shop/web@2.0.0-rc.1 test:unit /app', { package: '@shop/web' }],
  ['> nx run web:test', { package: 'web' }],
  ['> test', { package: undefined }],
  ['> node t.js', { package: undefined }],
  ['lerna notice cli v8.2.4', undefined],
])('the banner %j', (line, read) => expect(readPackageBanner(line)).toEqual(read))
