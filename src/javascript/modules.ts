import type * as Ast from '@babel/types';
import { dirname, resolve } from 'node:path';
import { messageOf } from '../base/errors.js';
import { type Reading, readWith } from '../base/formats/read.js';
import { LIMITS } from '../base/limits.js';
import { cachedByStamp, EXPANSION, statOf } from '../base/stamp.js';
import { archivedPath } from '../project/archives.js';
import { findPackage, resolveInPackage, splitSpecifier } from '../project/find-package.js';
import { type Inputs, OVER_READ_LIMIT } from '../project/inputs.js';
import { packageAround } from '../project/owners.js';
import { jsonValueInPackage } from '../project/package-files.js';
import { lazily, partsOf, valuesOfName } from './evaluate.js';
import { parseCode } from './parse.js';
import { fieldsIn, Lazy, propertyOf } from './possible.js';
import { LexicalScope, type Located, type ModuleLink, namesDeclaredBy, nodesBelow } from './scope.js';
import { calledName, isCall, keyOf } from './syntax.js';

const MAX_STEPS = 3_000_000;
const MAX_FILES = 100;
const OVER_IMPORT_LIMIT = `one file's imports share a limit of ${LIMITS.importedBytes} bytes`;
const ENDINGS = ['', '.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.json', '/index.ts', '/index.js'];
/** A path in a build's output, cut around that directory's name and before its ending. */
const BUILT = /^(.*[/\\])(?:dist|build|lib|out)([/\\].*?)(?:\.[cm]?js)?$/;
/** A syntax tree is some thirty times the size of its text, so only small ones are kept. */
const KEPT_BYTES = 64 * 1024;

const parseKept = cachedByStamp(parseFile, EXPANSION.syntaxTree);

/** Reads code for one scan: a file and what it imports from the project, with a limit on the work for each. */
export class CodeReader {
  readonly #inputs: Inputs;
  readonly #report: (file: string, problem: string) => void;
  readonly #modules = new Map<string, Module | undefined>();
  readonly #prefersSources: boolean;
  readonly #mayRead = new Map<string, boolean>();
  #importedBytes = 0;
  #steps = 0;

  /** `prefersSources`: `src/cli.ts` is read in place of `dist/cli.js`, where there is such a file. */
  constructor(inputs: Inputs, report: (file: string, problem: string) => void, { prefersSources = false } = {}) {
    this.#prefersSources = prefersSources;
    this.#inputs = inputs;
    this.#report = report;
  }

  module(file: string): Module | undefined {
    if (!this.#modules.has(file)) this.#modules.set(file, this.#load(file));
    return this.#modules.get(file);
  }

  /** The file that an import leads to, if it is within the limits on reading. */
  resolve(specifier: string, importer: string): string | undefined {
    const file = this.#modules.size < MAX_FILES ? this.#locate(specifier, importer) : undefined;
    if (file !== undefined && !this.#mayRead.has(file)) this.#mayRead.set(file, this.#spendBytes(file));
    return file !== undefined && this.#mayRead.get(file) ? file : undefined;
  }

  /** Nothing can interrupt the reading of a file's imports, so they share a limit. */
  #spendBytes(file: string): boolean {
    const size = statOf(file)?.size ?? 0;
    const isOverLimit = this.#importedBytes + size > LIMITS.importedBytes;
    if (isOverLimit || !this.#inputs.spend(size)) {
      this.#report(file, isOverLimit ? OVER_IMPORT_LIMIT : OVER_READ_LIMIT);
      return false;
    }
    this.#importedBytes += size;
    return true;
  }

  /** TypeScript imports `./a.ts` as `./a.js`. */
  #locate(specifier: string, importer: string): string | undefined {
    if (!specifier.startsWith('.')) return this.#inWorkspace(specifier, importer);
    const path = resolve(dirname(importer), specifier);
    const source = this.#prefersSources ? BUILT.exec(path) : undefined;
    const stems = source ? [`${source[1]}src${source[2]}`, path] : [path];
    const paths = [...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending)), path.replace(/js$/, 'ts')];
    const exists = (one: string): unknown => archivedPath(one)?.stats()?.isFile() ?? this.#inputs.addIfPresent(one);
    return paths.find((one) => /\.(?:json|[cm]?[jt]sx?)$/.test(one) && exists(one));
  }

  spend(steps: number, file: string): boolean {
    const hadRoom = this.#steps <= MAX_STEPS;
    this.#steps += steps;
    if (hadRoom && this.#steps > MAX_STEPS) this.#report(file, `it takes over the limit of ${MAX_STEPS} steps`);
    return this.#steps <= MAX_STEPS;
  }

  /** A shared config of the monorepo's own. An installed package's code would take long to read, and tells little. */
  #inWorkspace(specifier: string, importer: string): string | undefined {
    const { name, subpath } = splitSpecifier(specifier);
    const own = packageAround(importer);
    // A package may import itself by name.
    if (own?.name === name || specifier.startsWith('#'))
      return own && resolveInPackage(own, own.name === name ? subpath : specifier);
    if (specifier.includes(':') || importer.includes('node_modules')) return undefined;
    const found = findPackage(name, dirname(importer));
    const file = found && !found.directory.includes('node_modules') ? resolveInPackage(found, subpath) : undefined;
    return file && this.#inputs.add(file) && file;
  }

  #load(file: string): Module | undefined {
    const isSmall = (statOf(file)?.size ?? Infinity) <= KEPT_BYTES;
    const { value, problem } = (isSmall && parseKept(file)) || parseFile(file);
    if (problem) this.#report(file, problem);
    return value && new Module(file, value.text, value.program, this);
  }
}

export class Module implements ModuleLink {
  readonly file: string;
  readonly text: string;
  readonly scope: LexicalScope;
  readonly #reader: CodeReader;
  readonly #commonJs = new Lazy(() => [
    ...propertyOf(valuesOfName('module', this.scope), 'exports'),
    ...valuesOfName('exports', this.scope),
  ]);
  readonly #namespace: Lazy;
  #nodes: Located[] | undefined;

  constructor(file: string, text: string, program: Ast.Program, reader: CodeReader) {
    this.file = file;
    this.text = text;
    this.#reader = reader;
    this.scope = new LexicalScope(program, this);
    this.#namespace = new Lazy(() => [Object.fromEntries(program.body.flatMap((one) => this.#exportsOf(one)))]);
  }

  get nodes(): Located[] {
    return (this.#nodes ??= [...nodesBelow(this.scope.node, this.scope)]);
  }

  /** `name` is as for `imported`. */
  exported(name: string): unknown[] {
    const commonJs = this.#commonJs.values;
    const all = [...this.#namespace.values, ...commonJs];
    if (name === 'require') return commonJs.length > 0 ? commonJs : all;
    if (name === '*') return all;
    const named = propertyOf(all, name);
    return name === 'default' && named.length === 0 ? commonJs : named;
  }

  /** The arguments of each call to a function or method whose name passes the test. */
  argumentsOf(isWanted: (name: string) => boolean): unknown[][] {
    return this.nodes.flatMap(({ node, scope }) =>
      isCall(node) && isWanted(calledName(node) ?? '') ? [partsOf(node.arguments, scope)] : [],
    );
  }

  /** The project's modules that it imports. */
  imports(): Module[] {
    return this.nodes.flatMap(({ node }) => {
      const loads = isCall(node) && (node.callee.type === 'Import' || calledName(node) === 'require');
      const source = loads ? node.arguments[0] : 'source' in node && node.source;
      const file = source && source.type === 'StringLiteral' && this.#reader.resolve(source.value, this.file);
      return (file && !file.endsWith('.json') && this.#reader.module(file)) || [];
    });
  }

  imported(specifier: string, name: string): unknown[] {
    const file = this.#reader.resolve(specifier, this.file);
    if (!file?.endsWith('.json')) return (file && this.#reader.module(file)?.exported(name)) || [];
    const fields = jsonValueInPackage(file) ?? {};
    return ['default', 'require', '*'].includes(name) ? [fields] : propertyOf([fields], name);
  }

  spend(steps: number): boolean {
    return this.#reader.spend(steps, this.file);
  }

  #exportsOf(statement: Ast.Node): [string, unknown][] {
    const local = (name: string): Lazy => new Lazy(() => valuesOfName(name, this.scope));
    switch (statement.type) {
      case 'ExportDefaultDeclaration':
        return [['default', lazily(statement.declaration, this.scope)]];
      case 'TSExportAssignment':
        return [['default', lazily(statement.expression, this.scope)]];
      case 'ExportAllDeclaration':
        return fieldsIn(this.imported(statement.source.value, '*')).filter(([name]) => name !== 'default');
      case 'ExportNamedDeclaration': {
        const from = statement.source?.value;
        const listed = statement.specifiers.map((one): [string, unknown] => {
          const name = one.type === 'ExportSpecifier' ? one.local.name : '*';
          return [keyOf(one.exported) ?? '', from ? new Lazy(() => this.imported(from, name)) : local(name)];
        });
        return [
          ...namesDeclaredBy(statement.declaration).map(([name]): [string, unknown] => [name, local(name)]),
          ...listed,
        ];
      }
      default:
        return [];
    }
  }
}

function parseFile(file: string): Reading<{ text: string; program: Ast.Program }> {
  const parse = (text: string): { text: string; program: Ast.Program } => ({ text, program: parseCode(text, file) });
  const archived = archivedPath(file);
  if (!archived) return readWith(parse, file, LIMITS.slowFormatBytes);
  const bytes = archived.bytes();
  if (!bytes || bytes.length > LIMITS.slowFormatBytes)
    return { problem: 'it is missing from its archive, or too large' };
  try {
    return { value: parse(bytes.toString()) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}
