require('./no-such-till')
