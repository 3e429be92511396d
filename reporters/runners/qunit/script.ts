/** QUnit's command. */
export const QUNIT_SCRIPT = /\/qunit\/bin\/qunit\.js$/
