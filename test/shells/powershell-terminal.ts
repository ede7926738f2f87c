// Completes a line in a real PowerShell in each of its ways, and judges the result by running it.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PROMPT, Terminal } from '../support/terminal.js';

/** `TabExpansion2` is called as an editor would call it, and its first result is taken. */
export const WAYS = ['Complete', 'MenuComplete', 'TabCompleteNext', 'TabExpansion2'];
const KEY_OF = { Complete: '\t', MenuComplete: '\x18\x01', TabCompleteNext: '\x18\x02', TabExpansion2: '\x18\x04' };
const BINDINGS = `Set-PSReadLineKeyHandler -Chord 'Ctrl+x,Ctrl+a' -Function MenuComplete
Set-PSReadLineKeyHandler -Chord 'Ctrl+x,Ctrl+b' -Function TabCompleteNext
Set-PSReadLineKeyHandler -Chord 'Ctrl+x,Ctrl+d' -ScriptBlock {
  $line = $null; $cursor = $null; [Microsoft.PowerShell.PSConsoleReadLine]::GetBufferState([ref]$line, [ref]$cursor)
  $found = TabExpansion2 $line $cursor
  if ($found.CompletionMatches.Count) {
    [Microsoft.PowerShell.PSConsoleReadLine]::Replace($found.ReplacementIndex, $found.ReplacementLength, $found.CompletionMatches[0].CompletionText)
  } }
Set-PSReadLineKeyHandler -Chord 'Ctrl+x,Ctrl+r' -ScriptBlock {
  [Microsoft.PowerShell.PSConsoleReadLine]::Replace(0, 0, 'record '); [Microsoft.PowerShell.PSConsoleReadLine]::AcceptLine() }`;

/** `rc` sets up the completion. The shell is in strict mode, and stops at any error. */
export async function openPowerShell(box, rc, options) {
  const record = join(box.root, 'arguments');
  box.write({ [join(box.bin, 'record')]: `#!/bin/sh\nprintf '%s\\0' "$@" >${record}\n` });
  const strict = `Set-StrictMode -Version Latest; $ErrorActionPreference = 'Stop'`;
  const terminal = await Terminal.open(box, 'powershell', { rc: [strict, BINDINGS, rc].join('\n'), ...options });
  return Object.assign(terminal, {
    /** Types the keys, where a tab character completes in that way, and gives the line. */
    async finish(keys, way) {
      await terminal.reset();
      terminal.type(keys.replaceAll('\t', KEY_OF[way]));
      return terminal.line();
    },
    /** The words that a program gets when the line is run, its own name among them. */
    async words() {
      rmSync(record, { force: true });
      terminal.type('\x18\x12');
      await terminal.waitFor(() => existsSync(record) && terminal.screen().endsWith(PROMPT), 10_000);
      return readFileSync(record, 'utf8').split('\0').slice(0, -1);
    },
  });
}
