import { join } from 'node:path';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { COMPINIT } from './zsh-dump.js';

export const PROMPT = 'ready>';
export const KEYS = { tab: '\t', left: '\x1b[D', interrupt: '\x03', enter: '\r' };
const REPORT_KEY = '\x18\x14';

/** Shells wrap a long line in their own ways, so screens are compared without their white space. */
const unspaced = (text) => text.replace(/\s/g, '');

/**
 * How to start each shell on an rc file. `prelude` sets the prompt and binds Ctrl-X Ctrl-T to report the line in the
 * window title, so that a test waits for keys to be handled and never for a length of time.
 */
export const SHELL_DRIVERS = {
  zsh: {
    rcFile: '.zshrc',
    args: ['-d', '-i'],
    prelude: `PS1='${PROMPT} '; bindkey -e; unsetopt beep; LISTMAX=100000
report-line() { builtin print -rn -- $'\\e]2;'"$BUFFER"$'\\a' >/dev/tty }; zle -N report-line; bindkey '^X^T' report-line`,
    completionSystem: COMPINIT,
    listKeys: '\t',
  },
  bash: {
    rcFile: '.bashrc',
    args: (home) => ['--noprofile', '--rcfile', join(home, '.bashrc'), '-i'],
    prelude: `PS1='${PROMPT} '; bind 'set page-completions off'; bind 'set completion-query-items -1'
report_line() { builtin printf '\\e]2;%s\\a' "$READLINE_LINE"; }; bind -x '"\\C-x\\C-t": report_line'`,
    completionSystem: '',
    listKeys: '\t\t',
    listsAbove: true,
    // bash erases the line while a bound command runs.
    redrawsAfterReport: true,
  },
  fish: {
    rcFile: '.config/fish/config.fish',
    args: ['-i'],
    prelude: `function fish_prompt; echo -n '${PROMPT} '; end; function fish_title; end
set -g fish_greeting; set -g fish_autosuggestion_enabled 0
function report_line; printf '\\e]2;%s\\a' (commandline | string collect) >/dev/tty; end; bind \\cx\\ct report_line`,
    completionSystem: '',
    listKeys: '\t',
  },
  nushell: {
    program: 'nu',
    // Until the editor is back, the terminal itself would take Ctrl-U.
    leavesEditorToReport: true,
    rcFile: '.config/nushell/config.nu',
    args: ['-i'],
    // Its editor has no two-key bindings, so Ctrl-X does nothing and Ctrl-T reports.
    prelude: `$env.PROMPT_COMMAND = ''; $env.PROMPT_COMMAND_RIGHT = ''; $env.PROMPT_INDICATOR = '${PROMPT} '
$env.config.show_banner = false; $env.config.show_hints = false; $env.config.shell_integration.osc2 = false
$env.config.keybindings ++= [{ modifier: control, keycode: char_t, mode: emacs,
  event: { send: executehostcommand, cmd: 'print -n $"\\e]2;(commandline)\\a"' } }]`,
    completionSystem: '',
    listKeys: '\t',
  },
  powershell: {
    program: 'pwsh',
    rcFile: '.config/powershell/Microsoft.PowerShell_profile.ps1',
    args: ['-NoLogo'],
    prelude: `function prompt { '${PROMPT} ' }; Set-PSReadLineOption -EditMode Emacs -PredictionSource None -BellStyle None
Set-PSReadLineKeyHandler -Chord 'Ctrl+x,Ctrl+t' -ScriptBlock {
  $line = $null; $cursor = $null; [Microsoft.PowerShell.PSConsoleReadLine]::GetBufferState([ref]$line, [ref]$cursor)
  [Console]::Write("\`e]2;line=$line\`a") }`,
    completionSystem: '',
    listKeys: '\t\t',
    listsAbove: true,
    // It sets the title itself after it has started a program.
    reportPrefix: 'line=',
    // Ctrl-U would leave the rows above in a line of several.
    clearKeys: '\x1br',
  },
};

/** A real shell on a pty, with a terminal emulator as its screen. */
export class Terminal {
  #titles = [];
  #waiters = new Set();

  /** `rc` follows the prelude. By default it loads the shell's completion system, then `tab init`'s text. */
  static async open(box, shell, { rc, cwd = box.project, env = {}, columns = 100, rows = 50 } = {}) {
    const driver = SHELL_DRIVERS[shell];
    const body = rc ?? `${driver.completionSystem}\n${box.setUpText(shell)}`;
    box.write({ [join(box.home, driver.rcFile)]: `${driver.prelude}\n${body}\n` });
    const terminal = new Terminal(box, shell, { cwd, env, columns, rows });
    await terminal.waitFor(PROMPT);
    return terminal;
  }

  constructor(box, shell, { cwd = box.project, env = {}, columns = 100, rows = 50 } = {}) {
    this.driver = SHELL_DRIVERS[shell];
    const { program = shell, args } = this.driver;
    this.emulator = new xterm.Terminal({ cols: columns, rows, scrollback: 5000, allowProposedApi: true });
    const options = { cwd, cols: columns, rows, env: { ...box.env, ...env } };
    this.process = pty.spawn(box.program(program), typeof args === 'function' ? args(box.home) : args, options);
    this.process.onData((data) => {
      const arrivedAt = performance.now();
      this.emulator.write(data, () => this.#waiters.forEach((check) => check(arrivedAt)));
    });
    this.emulator.onData((reply) => this.process.write(reply));
    const { reportPrefix = '' } = this.driver;
    this.emulator.onTitleChange(
      (title) => title.startsWith(reportPrefix) && this.#titles.push(title.slice(reportPrefix.length)),
    );
    box.terminals.push(this);
  }

  type(keys) {
    this.process.write(keys);
  }

  screen() {
    const { active } = this.emulator.buffer;
    const rows = Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString(true));
    return rows
      .map((row) => row.trimEnd())
      .join('\n')
      .trimEnd();
  }

  /** Resolves when the screen holds the text, or the function returns true, to the time that output arrived. */
  waitFor(expected, timeoutMs = 30_000) {
    const holds = typeof expected === 'function' ? expected : () => this.screen().includes(expected);
    return new Promise((resolve, reject) => {
      const end = (settle) => {
        this.#waiters.delete(check);
        clearTimeout(timer);
        settle();
      };
      const check = (arrivedAt) => holds() && end(() => resolve(arrivedAt));
      const fail = () => reject(new Error(`Never saw ${expected} on:\n${this.screen()}`));
      const timer = setTimeout(() => end(fail), timeoutMs);
      this.#waiters.add(check);
      check();
    });
  }

  /** The line being edited, once every key typed so far has been handled. */
  async line(timeoutMs) {
    this.#titles = [];
    this.type(REPORT_KEY);
    const editing = () => !this.driver.leavesEditorToReport || this.emulator.modes.bracketedPasteMode;
    await this.waitFor(() => this.#titles.length > 0 && editing(), timeoutMs);
    const [line] = this.#titles;
    if (this.driver.redrawsAfterReport) {
      await this.waitFor(() => unspaced(this.screen()).endsWith(unspaced(line) || PROMPT), timeoutMs);
    }
    return line;
  }

  /** An empty line on an empty screen. */
  async reset() {
    // Ctrl-E, Ctrl-U and Ctrl-L. The space first closes any menu.
    this.type(` ${this.driver.clearKeys ?? '\x05\x15'}\x0c`);
    await this.line();
    await this.waitFor(() => this.screen().endsWith(PROMPT));
    this.emulator.clear();
  }

  /** The line after typing these keys and a TAB. Fails if the screen then holds more than the line and a menu. */
  async complete(keys) {
    await this.reset();
    this.type(keys + KEYS.tab);
    const line = await this.line();
    const isFinished = line.endsWith(' ') && !keys.includes(KEYS.tab) && !keys.includes(line);
    await this.expectScreen(line, (menu) => !isFinished || menu.length === 0);
    return line;
  }

  /** The screen once the menu for these keys shows `expected`. */
  async menu(keys, expected) {
    await this.reset();
    this.type(keys + this.driver.listKeys);
    await this.waitFor(expected);
    // In nushell the report closes the menu.
    const early = this.screen();
    await this.expectScreen(await this.line());
    return this.driver.leavesEditorToReport ? early : this.screen();
  }

  /** Waits until the screen is the prompt, this line, the rows of a menu that `accepts` takes, and nothing else. */
  async expectScreen(line, accepts = () => true) {
    const holds = () => {
      const menu = this.#menuBeside(line);
      return menu !== undefined && accepts(menu);
    };
    await this.waitFor(holds, 10_000).catch(() => {
      throw new Error(`The screen holds more than "${line}" and its menu:\n${this.screen()}`);
    });
  }

  #menuBeside(line) {
    // The terminal echoes either half of our report key if it arrives while PowerShell runs a program.
    const screen = this.screen().replace(/\^X\^T|\^[XT]$/m, '');
    const [above, ...drawings] = screen.split(new RegExp(`^(?=${PROMPT})`, 'm'));
    if (!above.startsWith(PROMPT)) return undefined;
    const last = rowsBelow(line, drawings.at(-1) ?? above);
    if (drawings.length === 0) return last;
    // bash lists below the line, and then draws the line again. So does zsh with a list that is taller than the screen.
    const listsAbove = this.driver.listsAbove || above.split('\n').length > this.emulator.rows;
    if (!listsAbove || last?.length !== 0) return undefined;
    const lists = [above, ...drawings.slice(0, -1)].map((drawing) => drawing.trimEnd().split('\n'));
    const isListing = ([typed, ...rows]) => unspaced(PROMPT + line).startsWith(unspaced(typed)) && rows.length > 0;
    return lists.every(isListing) ? lists.flatMap((rows) => rows.slice(1)) : undefined;
  }

  /** Presses Enter after these keys, and returns the screen at the next prompt. */
  async enter(keys = '') {
    const prompts = () => this.screen().split(PROMPT).length;
    await this.line();
    const before = prompts();
    this.type(keys + KEYS.enter);
    await this.waitFor(() => prompts() > before && this.screen().endsWith(PROMPT));
    return this.screen();
  }

  close() {
    this.process.kill('SIGKILL');
  }
}

/** The rows that follow the prompt and this line. `undefined` if the text starts with anything else. */
function rowsBelow(line, text) {
  const wanted = unspaced(PROMPT + line);
  const rows = text.trimEnd().split('\n');
  let drawn = '';
  while (rows.length > 0 && drawn.length < wanted.length) drawn += unspaced(rows.shift());
  return drawn === wanted ? rows : undefined;
}
