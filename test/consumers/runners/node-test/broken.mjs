import './no-such-till.mjs'
