import tab from '@bomb.sh/tab/commander';
import { Argument, Command, Option } from 'commander';

const program = new Command('my-cli').version('1.0.0').option('-c, --config <file>', 'Config file');
program.addOption(new Option('--secret').hideHelp()).command('internal', { hidden: true });
program
  .command('dev')
  .alias('d')
  .description('Serve')
  .option('-p, --port <port>', 'Port')
  .option('--no-open', 'Open no browser')
  .addOption(new Option('--level <level>', 'Level').choices(['warn', 'error']).conflicts('port'))
  .addArgument(new Argument('[apps...]').choices(['web', 'worker']));
program.command('db').description('Database').command('seed').description('Seed');

export const tree = tab(program);
tree.commands.get('dev').options.get('port').handler = (complete) => complete('3000', 'About 3000');

export const run = (args) => program.parseAsync(args, { from: 'user' });
