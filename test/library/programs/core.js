import t from '@bomb.sh/tab';

const offering =
  (...values) =>
  (complete) =>
    values.forEach((value) => complete(value, `About ${value}`));

t.option('config', 'Config file', offering('a.js', 'b.js'), 'c').option('verbose', 'Say more', 'v');
const dev = t.command('dev', 'Start the server');
dev.option('port', 'The port', offering('3000', '8080'), 'p').option('open', 'Open a browser').option('late', 'Late');
dev.options.get('late').handler = offering('assigned');
dev.argument('entry', function (complete, options) {
  complete(`${this.name}-of-${this.command.value}`, [...options.keys()].join());
});
t.command('dev build', 'Build once').option('level', 'How hard', function (complete) {
  complete(this.value, this.description);
});
t.command('copy', 'Copy').argument('from', offering('src')).argument('to', offering('dest'));
t.command('lint', '').argument('files', offering('f1', 'f2'), true);
t.command('cloud node add', 'Has no parents');
t.command('odd', 'Odd ones').option('free', 'Any text', () => {});
t.commands.get('odd').option('--dashed', 'Declared with dashes');
t.commands.get('odd').option('broken', 'Throws', () => {
  throw new Error('broken');
});
t.commands.get('odd').option('slow', 'Async', async (complete) => complete(await Promise.resolve('later'), ''));
t.commands.get('odd').option('out', 'Has a slash', offering('src/'));
t.commands.get('odd').option('dir', 'A directory', () => (t.directive = 16));

export const tree = t;
export const run = (args) => t.parse(args.slice(2));
