import { availableParallelism } from 'node:os';
import { endsOpen } from '../../spec/answer.js';
import { acceptsCommand, parse } from '../../spec/parse.js';
import type { Spec } from '../../spec/spec.js';
import { type Ask, checkForm, count, type Exchange, offeredValues } from './exchange.js';
import { type CheckResult, failed, passed, warned } from './result.js';

const NAME = 'command tree';
const MAX_MS = 5 * 60_000;
const MAX_DEPTH = 10;
/** A longer list is one of values, such as branches. */
const MAX_CHILDREN = 300;
/** Of the words that lead to the very same candidates and options, so many are followed further. */
const MAX_ALIKE = 10;
const MAX_FAULTS = 10;
const AT_ONCE = Math.min(availableParallelism(), 4);
/** Parsers act on these before they look for a request, so `tab` never sends them. */
const ACTED_ON = new Set(['--help', '--version', '-h']);

/** The line after some finished words. */
interface TreeNode {
  words: string[];
  parent?: TreeNode;
  /** What is offered there, once it has been asked. */
  offered?: { values: string[]; flags: string[] };
}

/**
 * Asks for the words and the options of every command, and for every option's values. A Spec says which commands there
 * are, the hidden ones too, and which values are computed. Without one, every candidate may be a command.
 */
export class TreeWalk {
  #level: TreeNode[] = [{ words: [] }];
  readonly #faults: CheckResult[] = [];
  readonly #deadline = performance.now() + MAX_MS;
  readonly #alike = new Map<string, number>();
  #requests = 0;
  #isPartial = false;
  /** An option that has been seen to have a value. */
  #sample?: { words: string[]; flag: string; value: string };

  constructor(
    private readonly ask: Ask,
    private readonly spec?: Spec,
  ) {}

  get isDone(): boolean {
    return this.#level.length === 0;
  }

  /** Visits the commands of the next depth. */
  async step(): Promise<void> {
    const level = this.#level;
    await inParallel(level, (place) => this.#list(place));
    const fresh = level.filter((place) => this.spec ?? this.#isNew(place));
    const flags = fresh.flatMap((place) => this.#flagsToTry(place).map((flag) => ({ place, flag })));
    await inParallel(flags, ({ place, flag }) => this.#tryValue(place, flag));
    this.#level = fresh.flatMap((parent) =>
      this.#wordsAfter(parent).map((word) => ({ words: [...parent.words, word], parent })),
    );
  }

  async results(): Promise<CheckResult[]> {
    const failures = this.#faults.filter(({ status }) => status === 'fail');
    if (failures.length > MAX_FAULTS) {
      const rest = failed(NAME, `${failures.length - MAX_FAULTS} more requests failed`, 'Fix those above first.');
      return [...failures.slice(0, MAX_FAULTS), rest];
    }
    if (failures.length > 0) return failures;
    const detail = `${count(this.#requests, 'request')} had well-formed replies`;
    const whole = this.#isPartial
      ? warned(NAME, `${detail}, but the tree is too large or too slow to walk whole`, 'Try the rest by hand.')
      : passed(NAME, `${detail}, for every command and option`);
    return [whole, ...this.#faults.slice(0, 1), ...(await this.#checkAttached())];
  }

  async #request(words: string[]): Promise<Exchange | undefined> {
    const isLate = performance.now() > this.#deadline;
    this.#isPartial ||= isLate;
    const exchange = isLate ? undefined : await this.ask(words);
    if (!exchange) return undefined;
    this.#requests++;
    const form = checkForm(NAME, exchange);
    if (form.status !== 'pass') this.#faults.push(form);
    return exchange;
  }

  async #list(place: TreeNode): Promise<void> {
    const listing = await this.#request([...place.words, '']);
    if (!listing?.answer) return;
    const long = (await this.#request([...place.words, '--']))?.answer?.candidates ?? [];
    // Some tools keep their short flags for one dash. One with a long flag's description is that flag.
    const short = this.spec ? [] : ((await this.#request([...place.words, '-']))?.answer?.candidates ?? []);
    const others = short.filter(
      ({ description }) => !description || !long.some((flag) => flag.description === description),
    );
    const flags = [...new Set([...long, ...others].map(({ value }) => value))].filter((value) =>
      /^--?[^-]/.test(value),
    );
    place.offered = { values: offeredValues(listing), flags };
  }

  /** After a value, as opposed to a command, the same things are offered again, less perhaps that value. */
  #isNew({ words, parent, offered }: TreeNode): boolean {
    if (!offered) return false;
    const signature = ({ values, flags }: typeof offered): string =>
      JSON.stringify([values.filter((value) => !words.includes(value)), flags]);
    for (let above = parent; above?.offered; above = above.parent) {
      if (signature(above.offered) === signature(offered)) return false;
    }
    const key = JSON.stringify(parent?.words) + signature(offered);
    const alike = (this.#alike.get(key) ?? 0) + 1;
    this.#alike.set(key, alike);
    // Commands that differ from their parent in their options may each have sources of their own.
    return alike <= MAX_ALIKE || offered.flags.join() !== parent?.offered?.flags.join();
  }

  #flagsToTry({ words, offered }: TreeNode): string[] {
    if (!this.spec) return offered?.flags.filter((flag) => !ACTED_ON.has(flag)) ?? [];
    const { command, positionals } = parse(this.spec, words);
    const options = positionals.length === 0 && offered ? (command.options ?? []) : [];
    const sample = this.#sample ? undefined : options.find(({ value }) => value?.choices?.length);
    return options
      .filter((option) => option.value?.source !== undefined || option === sample)
      .map(({ names: [name], value }) => `${name}${value?.attached ? '=' : ''}`);
  }

  async #tryValue({ words, offered }: TreeNode, flag: string): Promise<void> {
    const reply = await this.#request(flag.endsWith('=') ? [...words, flag] : [...words, flag, '']);
    const value = offeredValues(reply).find((other) => !offered?.values.includes(other) && !other.startsWith('-'));
    if (value !== undefined && /^--[^=]+$/.test(flag)) this.#sample ??= { words, flag, value };
  }

  #wordsAfter({ words, offered }: TreeNode): string[] {
    const values = offered?.values.filter((value) => !value.startsWith('-') && !endsOpen(value)) ?? [];
    if (!this.spec) {
      this.#isPartial ||= values.length > (words.length < MAX_DEPTH ? MAX_CHILDREN : 0);
      return words.length < MAX_DEPTH ? values.slice(0, MAX_CHILDREN) : [];
    }
    const parsed = parse(this.spec, words);
    const commands = acceptsCommand(parsed) ? (parsed.command.commands ?? []).map(({ name }) => name) : [];
    const later = parsed.command.positionals?.slice(parsed.positionals.length + 1) ?? [];
    if (!later.some(({ source }) => source !== undefined)) return commands;
    // A later source may count on this argument being a valid one.
    return [...commands, values.find((value) => !commands.includes(value)) ?? '.'];
  }

  async #checkAttached(): Promise<CheckResult[]> {
    if (!this.#sample) return [];
    const { words, flag, value } = this.#sample;
    const attached = await this.ask([...words, `${flag}=`]);
    if (!attached?.hasDirective) return [];
    if (offeredValues(attached).includes(value)) return [passed('option values', `${attached.shown} offers ${value}`)];
    const remedy = `After ${flag}= reply with the bare values, as after ${flag} and a space.`;
    return [warned('option values', `${attached.shown} does not offer ${value}`, remedy)];
  }
}

async function inParallel<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  // The workers share one iterator, so each item goes to one of them.
  const queue = items.values();
  const worker = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
}
