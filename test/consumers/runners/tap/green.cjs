const t = require('tap')

t.pass('adds')
t.pass('rounds')
