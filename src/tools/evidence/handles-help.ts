import { isBuiltin } from 'node:module';
import { fileHolds } from '../../project/byte-search.js';
import { isProjectsOwn } from '../../project/owners.js';
import type { Evidence } from './evidence.js';
import { type CodeFile, COMPUTED_IMPORT } from './source.js';

/** These answer `--help` without a word about it in the tool's code. */
const PARSERS = `
  @bunli/core @caporal/core @clerc/core @commander-js/extra-typings @drizzle-team/brocli @effect/cli @molt/command
  @oclif/command @oclif/core @optique/run @pokit/core @runa-cmd/help @rushstack/ts-command-line @stricli/core
  argparse args argv bandersnatch breadc cac caporal citty clap clerc cleye clime clipanion cmd-ts coa command-line-application commander
  commandpost docopt gluegun gunshi jackspeak meow nest-commander nomnom optionator pastel politty sade sywac trpc-cli
  ts-command-line-args yargs
`
  .trim()
  .split(/\s+/);

/** These leave `--help` to the tool, whose code then has the bare word. */
const PLAIN_PARSING =
  /parseArgs|minimist|getopts|\bnopt\b|["'](?:mri|arg|yargs-parser|optimist|type-flag|command-line-args|dashdash)["']|argv/;
const PARSER_CALL = /\bparseArgs\(|["'](?:minimist|getopts|nopt|mri|arg|yargs-parser|type-flag|command-line-args)["']/;
const HELP_OPTION = /["'`]-?help["'`]|\bhelp["']?\s?:|\.help\b|[{,]\s{0,9}help\s{0,9}[,}]/;
const USAGE_TEXT = /["'`]\s{0,9}usage: /i;
const SCRIPT_PARSER = /\b(?:import|from) (?:argparse|click|typer|docopt)\b|\boptparse\b|Getopt::Long/;
/** In base64: how a WebAssembly module starts, and "Usage:" at each of its three alignments. */
const WASM_HELP = [['AGFzbQ'], ['VXNhZ2U6', 'VzYWdlO', 'Vc2FnZT']];

/** Why the tool can be expected to print its help and do nothing else, if it can. */
export function whyItHandlesHelp(evidence: Evidence): string | undefined {
  const declared = PARSERS.find((name) => evidence.dependsOn(name));
  if (declared && !ignoresArguments(evidence)) return `it depends on the argument parser ${declared}`;
  if (evidence.binary && !evidence.isCompiledScript && binaryHasHelp(evidence.binary))
    return 'its binary has a help text';

  let [parsesArguments, namesHelp] = [false, false];
  const source = evidence.find('far', (file) => {
    parsesArguments ||= PLAIN_PARSING.test(file.text);
    namesHelp ||= HELP_OPTION.test(file.text) || file.holds('"help"');
    return (parsesArguments && namesHelp) || usesParser(file) || file.holdsInCode('--help');
  });
  if (source) return `its code handles --help (${source.path})`;
  const embedding = evidence.find('near', (file) => WASM_HELP.every((markers) => file.holds(...markers)));
  return embedding && `the WebAssembly in its code has a help text (${embedding.path})`;
}

/** A weaker sign: a tool that parses flags and holds a usage text most often prints it when it is given no input. */
export function whyItPrintsUsage(evidence: Evidence): string | undefined {
  if (isProjectsOwn(evidence.tool)) return undefined;
  const source = evidence.find(
    'near',
    ({ text, borrowed }) => !borrowed && PARSER_CALL.test(text) && USAGE_TEXT.test(text),
  );
  return source && `its code parses flags and has a usage text (${source.path})`;
}

/** Whether a parser sees the arguments before the tool's own code does. */
export function usesArgumentParser(evidence: Evidence): boolean {
  return evidence.find('near', (file) => usesParser(file) || PARSER_CALL.test(file.text)) !== undefined;
}

/** Whether all of the tool's code has been read, and never looks at its arguments. Its package's parser then serves another bin. */
function ignoresArguments(evidence: Evidence): boolean {
  const code = evidence.handWritten();
  if (code === '' || PLAIN_PARSING.test(code) || COMPUTED_IMPORT.test(code)) return false;
  return !evidence.find('near', ({ imports }) => imports.some((name) => !name.startsWith('.') && !isBuiltin(name)));
}

function usesParser(source: CodeFile): boolean {
  return PARSERS.some((name) => source.importsPackage(name)) || SCRIPT_PARSER.test(source.text);
}

/** A compiler often turns the comparison with `--help` into numbers, so the help text itself counts too. */
function binaryHasHelp(path: string): boolean {
  return fileHolds(path, ['Usage:', 'usage:', 'USAGE', '--help']);
}
