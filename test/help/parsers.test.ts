import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cac } from 'cac';
import { defineCommand, renderUsage } from 'citty';
import { Command, Option } from 'commander';
import { describe, expect, test, vi } from 'vitest';
import { corpus } from '../support/corpus.js';
import { commandOf, offered } from './pages.js';

const CONES = ['low', 'mid', 'high'];
const HEAT = 'Heat the pots on every shelf until their glaze has melted, then let them stand for a night';

/** One program in each real parser. Each gives the root's page, then the page of `fire`. */
const PARSERS = {
  commander() {
    const root = new Command('kiln');
    const fire = root.command('fire [pot]').alias('f').description(HEAT).option('--vent', 'Open the vent');
    fire.addOption(new Option('-c, --cone <cone>', 'How hot').choices(CONES).default('mid'));
    root.command('cool').description('Wait');
    return [root.helpInformation(), fire.helpInformation()];
  },
  cac() {
    const root = cac('kiln').help();
    const fire = root.command('fire [pot]', HEAT).option('--vent', 'Open the vent');
    fire.option('-c, --cone <cone>', `How hot: ${CONES.join(', ')}`, { default: 'mid' });
    root.command('cool', 'Wait');
    const pages = [];
    const spies = ['log', 'info'].map((name) => vi.spyOn(console, name).mockImplementation((page) => pages.push(page)));
    root.outputHelp();
    fire.outputHelp();
    for (const spy of spies) spy.mockRestore();
    return pages;
  },
  citty() {
    const cone = { type: 'enum', options: CONES, alias: 'c', description: 'How hot' };
    const args = { vent: { type: 'boolean', description: 'Open the vent' }, cone };
    const fire = defineCommand({ meta: { name: 'fire', description: HEAT }, args });
    const root = defineCommand({
      meta: { name: 'kiln' },
      subCommands: { fire, cool: { meta: { description: 'Wait' } } },
    });
    return Promise.all([renderUsage(root), renderUsage(fire, root)]);
  },
  async yargs() {
    const yargs = createRequire(join(corpus('protocols'), 'package.json'))('yargs/yargs');
    const cone = { alias: 'c', choices: CONES, describe: 'How hot' };
    const options = { vent: { type: 'boolean', describe: 'Open the vent' }, cone };
    const program = (args) =>
      yargs(args).scriptName('kiln').command('fire [pot]', HEAT, options).command('cool', 'Wait');
    return [await program([]).wrap(80).getHelp(), await program(['fire']).wrap(80).getHelp()];
  },
};

describe.each(Object.keys(PARSERS))('the help that %s prints', (parser) => {
  test('gives the subcommands with their descriptions', async () => {
    const [page] = await PARSERS[parser]();
    const commands = commandOf(page).commands.filter(({ name }) => name !== 'help');
    expect(commands).toMatchObject([{ name: 'fire', description: HEAT }, { name: 'cool' }]);
  });

  test("gives a subcommand's flags and values", async () => {
    const [, page] = await PARSERS[parser]();
    const fire = commandOf(page, 'fire');
    expect(fire.commands).toBeUndefined();
    expect(offered(fire, '--ven')).toEqual(['--vent']);
    expect(offered(fire, '--vent', '-c', '')).toEqual(CONES);
    expect(offered(fire, '--cone=')).toEqual(CONES);
  });
});
