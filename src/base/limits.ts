const KIB = 1024;
const MIB = 1024 * KIB;

/** Set above real use. Past one, the work is refused and `tab explain` names the limit. */
export const LIMITS = {
  lineLength: 64 * KIB,
  requestBytes: 2 * MIB,
  toolOutputBytes: 2 * MIB,
  helpLines: 10_000,
  helpLineLength: 4000,
  manifestBytes: 4 * MIB,
  /** YAML, TOML and code are many times slower to parse than JSON. */
  slowFormatBytes: 2 * MIB,
  /** All that one file of code imports. */
  importedBytes: 2 * MIB,
  /** All the files that one request reads for the project's names. */
  readBytes: 16 * MIB,
  /** A monorepo's manifests over the first size share the second. Past it they give only their names. */
  largeManifestBytes: 64 * KIB,
  largeManifestsBytes: 4 * MIB,
  /** The test files that are read for their tests' names: each, and all together. Only the names are kept. */
  testFileBytes: 1 * MIB,
  testFilesBytes: 64 * MIB,
  /** A longer script is offered, but not looked into. */
  scriptLength: 64 * KIB,
  /** What the daemon keeps in memory of single files, and of scans of many. Both are estimates. */
  keptFileBytes: 12 * MIB,
  keptScanBytes: 24 * MIB,
  nesting: 256,
  codeParseMs: 2000,
  pnpMapBytes: 64 * MIB,
  candidates: 20_000,
  concurrentTools: 16,
  cacheBytes: 50 * MIB,
  /** For the log, and again for the one before it. */
  logBytes: 512 * KIB,
} as const;
