import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../../src/base/settings.js';
import { resolve } from '../../src/resolve/resolve.js';
import { contextIn } from '../support/fixtures.js';
import { project } from '../tools/harness.js';

export const printing = (help) => `if (args.includes('--help')) console.log(${JSON.stringify(help)});`;

export const SHIP_HELP = `Usage: ship [options] [command]

Options:
  -e, --env <name>   Where to
  -g, --grep <text>  Which ones
  --level <level>    How much to say (choices: "quiet", "loud")
  --config <file>    Settings
  --api-token <t>    Who you are
  --force            Skip checks

Commands:
  deploy             Send it
  status             Ask about it
`;

/** A project whose lines are completed in-process, from the launcher on. */
export function app(files = {}, machine = {}) {
  const box = project(machine).write({ 'package.json': {}, ...files });
  const settings = { ...DEFAULT_SETTINGS, toolMs: 40_000, readAhead: false };
  const helpers = {
    async complete(line, { from = '.', ...overrides } = {}) {
      const context = contextIn(box, { settings, cwd: join(box.project, from), ...overrides });
      const answer = await resolve(line.split(' '), context);
      return { ...answer, values: answer.candidates.map(({ value }) => value), notes: context.notes.join('\n') };
    },
    valuesOf: async (line, overrides) => (await helpers.complete(line, overrides)).values,
    specPath: (name) => join(box.home, `.config/tab/specs/${name}.json`),
    overlay: (overlay, name = 'ship') => box.write({ [helpers.specPath(name)]: { version: 1, overlay } }),
    /** Gives `ship --env` these sources. */
    reading: (...from) =>
      helpers.overlay({ options: [{ names: ['--env'], global: true, value: { from, replaces: true } }] }),
  };
  return Object.assign(box.tool('ship', printing(SHIP_HELP)), helpers);
}
