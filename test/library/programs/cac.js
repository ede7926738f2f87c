import tab from '@bomb.sh/tab/cac';
import cac from 'cac';

const offering = (value) => (complete) => complete(value, `About ${value}`);
const cli = cac('my-cli').help().version('1.0.0');
cli.option('-c, --config <file>', 'Config file').option('--debug [feature]', 'Debug');
cli.command('dev <entry> [...rest]', 'Serve').alias('d').option('-p, --port <port>', 'Port').option('--open', 'Open');
cli.command('build [root]', 'Build').option('--out-dir <dir>', 'Output').option('--no-minify', 'Leave as is');
cli
  .command('push <ios|web>', 'Push')
  .option('--mode <dev|prod>', 'Mode')
  .option('--log <level>', '[string] info | warn')
  .option('--from <file|url>', 'From');
cli.command('[file]', 'Run a file').alias('run').alias('r').option('--watch', 'Watch');

export const tree = await tab(cli, {
  options: { config: offering('root.js') },
  subCommands: {
    dev: { options: { config: offering('dev.js') }, args: { entry: offering('main'), rest: offering('more') } },
    build: { options: { outDir: offering('dist') }, args: { arg0: offering('web') } },
  },
});
tree.commands.get('dev').options.get('port').handler = offering('3000');

export const run = (args) => cli.parse(['node', 'cli', ...args]);
