// Run under confinement, to try what a tool must and must not be able to do. The parent looks at what came of it.
'use strict';
const { writeFileSync } = require('node:fs');
const { connect } = require('node:net');

// A loader that knows no `?raw`, such as tsx, runs this file when asked for its text. It must then do nothing.
const { TAB_SELF_TEST } = process.env;
if (TAB_SELF_TEST) tryEverything(JSON.parse(TAB_SELF_TEST));

/** @param {{ paths: string[], port: number }} targets */
function tryEverything({ paths, port }) {
  for (const path of paths) {
    try {
      writeFileSync(path, '', { flag: 'wx' });
    } catch {
      // The missing file tells.
    }
  }
  const socket = connect(port, '127.0.0.1');
  socket.on('error', () => console.log('refused'));
  socket.on('connect', () => socket.destroy());
}
