// Run under confinement, to try what a tool must and must not be able to do. The parent looks at what came of it.
'use strict';
const { writeFileSync } = require('node:fs');
const { connect } = require('node:net');

const [inside = '', outside = '', port = ''] = process.argv.slice(-3);

for (const path of [inside, outside]) {
  try {
    writeFileSync(path, '');
  } catch {
    // The missing file tells.
  }
}

const socket = connect(Number(port), '127.0.0.1');
socket.on('error', () => console.log('refused'));
socket.on('connect', () => socket.destroy());
