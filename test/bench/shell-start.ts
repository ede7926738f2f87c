import { SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { emptyBox, SHELLS_AND_POWERSHELL } from './contenders.js';
import { printTable, sample, timing } from './measure.js';

const stopwatch = (work) => `began=$EPOCHREALTIME; ${work}; echo "from $began to $EPOCHREALTIME"`;

// Timed by the shell itself: the whole start, with compinit, varies by more than the figure sought.
const TIMED = {
  zsh: `zmodload zsh/datetime; ${stopwatch('source ./setup; for hook in $precmd_functions; do $hook; done')}`,
  bash: stopwatch('source ./setup'),
  fish: 'time source ./setup',
  powershell: `$watch = [Diagnostics.Stopwatch]::StartNew(); . ./setup.ps1; "from 0 to $($watch.Elapsed.TotalSeconds)"`,
};

function milliseconds(screen) {
  const [, from, to] = /from (\S+) to (\S+)/.exec(screen) ?? [];
  if (from) return (to - from) * 1000;
  const [, amount, unit] = /Executed in +(\S+) (\w+)/.exec(screen);
  return unit === 'micros' ? amount / 1000 : Number(amount);
}

export async function shellStart() {
  const rows = [];
  for (const shell of SHELLS_AND_POWERSHELL) {
    const box = emptyBox();
    box.write({ [shell === 'powershell' ? 'setup.ps1' : 'setup']: box.setUpText(shell) });
    const added = async () => {
      const terminal = await Terminal.open(box, shell, {
        rc: `${SHELL_DRIVERS[shell].completionSystem}\n${TIMED[shell]}`,
      });
      terminal.close();
      return milliseconds(terminal.screen());
    };
    const samples = (await sample({ added }, 15)).added;
    rows.push([shell, timing(samples)]);
  }
  printTable('Shell start: the text of `tab init`', ['Shell', 'Added'], rows);
}
