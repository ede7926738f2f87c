// These files use every field that 0.1.0 had. People have them on disk, so they must not be edited.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';

const CONFIG = `\ufeff{
  "version": 1,
  "deny": ["husky"], // never run it
  "allow": { "my-cli": "complete" },
  "help": false,
  "waitMs": 4000,
  "toolMs": 9000,
  "daemon": false,
  "idleMs": 60000,
  "commands": ["vite"],
}`;

const SPEC = `{"version": 1, "spec": {
  "name": "launch",
  "options": [
    {"names": ["--loud"], "description": "Say more", "global": true, "negatable": true, "conflicts": ["--env"]},
    {"names": ["--secret"], "hidden": true}
  ],
  "commands": [
    {"name": "inner", "hidden": true},
    {"name": "deploy", "aliases": ["ship"], "description": "Deploy",
      "options": [
        {"names": ["--env", "-e"], "repeatable": true,
          "value": {"name": "env", "choices": ["dev", {"value": "prod", "description": "Live", "group": "real"}], "separator": ","}},
        {"names": ["--mode"], "value": {"choices": ["fast"], "optional": true, "attached": true}},
        {"names": ["--filter"], "value": {"source": "scripts", "variadic": true}},
        {"names": ["--out"], "value": {"files": {"directories": true, "within": "dist"}}}
      ],
      "positionals": [{"description": "Plan", "files": {"extensions": ["yaml"], "patterns": ["plan*"]}, "forwards": true}]}
  ]
}}`;

test('a config of 0.1.0 opens whole', () => {
  const box = sandbox();
  box.write({ [join(box.home, '.config/tab/config.json')]: CONFIG });
  expect(JSON.parse(box.tab(['config', 'get']).stdout)).toMatchObject({
    deny: ['husky'],
    allow: { 'my-cli': 'complete' },
    help: false,
    waitMs: 4000,
    toolMs: 9000,
    daemon: false,
    idleMs: 60_000,
    commands: ['vite'],
    registry: false,
  });
});

test('a spec file of 0.1.0 keeps its meaning', () => {
  const box = sandbox()
    .addTool('launch', 'throw new Error()')
    .write({ 'package.json': { scripts: { dev: 'x' } } });
  box.write({ [join(box.home, '.config/tab/specs/launch.json')]: SPEC });
  const reply = (line) => box.tab(['pnpm', 'complete', '--', 'launch', ...line.split(' ')]).stdout.replace(/\t.*/g, '');
  expect(reply('sh')).toBe('ship\n:0\n');
  expect(reply('--')).toBe('--loud\n--no-loud\n:4\n');
  expect(reply('ship -e dev,')).toBe('dev,prod\n:4\n');
  expect(reply('deploy --loud --')).toBe('--mode\n--filter\n--out\n:4\n');
  expect(reply('deploy --mode=')).toBe('fast\n:4\n');
  expect(reply('deploy --filter ')).toBe(':0\n');
  expect(reply('deploy --out ')).toBe('dist\n:16\n');
});
