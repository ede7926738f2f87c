// Runs under Wine, where Node cannot write to a Unix pipe: it starts one Node program, and leaves the result in a file.
const { spawnSync } = require('node:child_process');
const { readFileSync, writeFileSync } = require('node:fs');

const file = process.argv[2];
const { args, cwd, env } = JSON.parse(readFileSync(file, 'utf8'));
const { status, stdout, stderr, error } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
writeFileSync(file, JSON.stringify({ status, stdout, stderr: stderr ?? String(error) }));
