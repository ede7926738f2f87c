import { bombsh } from './bombsh.js';
import { bunli, bunliPlugin } from './bunli.js';
import { cobra, cobraScript } from './cobra.js';
import { complete } from './complete.js';
import { gunshi } from './gunshi.js';
import { help } from './help.js';
import { oclif } from './oclif.js';
import { pok } from './pok.js';
import { politty } from './politty.js';
import type { Protocol } from './protocol.js';
import { rempts } from './rempts.js';
import { runa } from './runa.js';
import { simargs } from './simargs.js';
import { tabd } from './tabd.js';
import { pnpmTabtab, tabtab } from './tabtab.js';
import { urfave } from './urfave.js';
import { yargs } from './yargs.js';

/** In the order tried. Where several share a name, the last is the plain one, which a declaration of that name means. */
export const PROTOCOLS: readonly Protocol[] = [
  tabd,
  gunshi,
  bunliPlugin,
  bombsh,
  politty,
  pok,
  cobra,
  urfave,
  simargs,
  yargs,
  pnpmTabtab,
  tabtab,
  complete,
  cobraScript,
  oclif,
  bunli,
  runa,
  rempts,
  help,
];
