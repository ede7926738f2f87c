/** What `allow` in the config and `tab.protocol` in a tool's package.json may name. */
export const PROTOCOL_NAMES = [
  'complete',
  'tabd',
  'cobra',
  'politty',
  'pok',
  'yargs',
  'tabtab',
  'pnpm-tabtab',
  'urfave',
  'oclif',
  'bunli',
  'runa',
  'simargs',
  'rempts',
  'help',
] as const;

export type ProtocolName = (typeof PROTOCOL_NAMES)[number];
