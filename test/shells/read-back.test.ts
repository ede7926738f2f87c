import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { Terminal } from '../support/terminal.js';
import { CLASSIC_SHELLS, KEYSTROKE_SHELLS, recordArguments } from './keystrokes.js';

const AWKWARD = [...` !"#$%&'()*+,-./:;<=>?@[\\]^_\`{|}~aZ9é日😀`, '$(id)', '!!', '\\n', '${a}', '{a,b}'];
const texts = fc.array(fc.constantFrom(...AWKWARD), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));

test.each(KEYSTROKE_SHELLS)(
  'any candidate inserted into %s reads back as itself',
  async (shell) => {
    const box = sandbox();
    const argumentsOf = recordArguments(box);
    box.addTool('recite', '', { tab: { protocol: 'complete' } });
    box.write({ 'package.json': {}, 'node_modules/recite/cli.js': '#!/bin/sh\ncat "$3"' });
    box.tab(['daemon', 'start']);
    const terminal = await Terminal.open(box, shell, { columns: 200 });

    // The last letter keeps clear of the endings after which a word stays open on purpose.
    // fish hides a candidate that starts with a dot until the dot is typed.
    const hidden = shell === 'fish' ? /^[-.]/ : /^-/;
    const values = texts.map((text) => `${text}x`).filter((value) => !hidden.test(value));
    const openings = fc.constantFrom('', ...(CLASSIC_SHELLS.includes(shell) ? ['"', "'"] : []));
    const readsBack = fc.asyncProperty(values, openings, async (value, opening) => {
      const hex = Buffer.from(value).toString('hex');
      box.write({ [hex]: `${value}\n:4\n` });
      await terminal.complete(`pnpm recite ${hex} ${opening}`);
      expect(await argumentsOf(terminal)).toEqual(['recite', hex, value]);
    });
    await fc.assert(readsBack, {
      seed: 7,
      numRuns: Number(process.env.READ_BACK_RUNS ?? 60),
      endOnFailure: true,
    });
  },
  600_000,
);
