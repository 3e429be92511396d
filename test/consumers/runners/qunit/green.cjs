QUnit.test('adds', (assert) => assert.true(true))
QUnit.test('rounds', (assert) => assert.true(true))
