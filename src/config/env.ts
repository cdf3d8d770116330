import { env as processEnv } from 'node:process';
import { isObject, type Key } from '../core/objects.js';
import { choiceOption } from '../core/options.js';
import { formatPath } from '../core/path-format.js';
import { clone } from '../tree/clone.js';
import { ConfigLayer, type Draft } from './draft.js';
import { KeyFinder, type Match } from './key-finder.js';
import { lettersOf } from './name-index.js';

/**
 * Options of `env`.
 *
 * @example
 * const options: EnvOptions = { from: { APP_COLOUR: 'red' }, unknown: 'error' };
 * loadConfig({ defaults: { port: 80 }, layers: [env('APP', options)] }); // throws InputError
 */
export interface EnvOptions {
  /** The variables, as from a parsed `.env` file. Default `process.env`. */
  from?: object;
  /** What to do with every name that fits no key. By default a near miss is an issue, and the rest are ignored. */
  unknown?: 'error' | 'ignore';
}

interface Setting extends Match {
  readonly origin: string;
  readonly value: unknown;
}

/** In a shorter name, one slip makes another word. */
const SHORTEST_NEAR_MISS = 4;

class EnvLayer extends ConfigLayer {
  constructor(
    private readonly prefix: string,
    private readonly options: EnvOptions,
  ) {
    super();
  }

  applyTo(draft: Draft): void {
    const finder = new KeyFinder(draft.shape, draft.data);
    const settings = new Map<string, Setting>();
    for (const [given, value] of Object.entries(this.options.from ?? processEnv)) {
      // Trimming takes off the byte-order mark that a .env file leaves on its first name.
      const origin = given.trim();
      if (
        value === undefined ||
        origin.slice(0, this.prefix.length).toUpperCase() !== this.prefix.toUpperCase()
      ) {
        continue;
      }
      const match = this.matchOf(origin, finder, draft);
      if (match === undefined) continue;
      const place = JSON.stringify(match.path);
      const rival = settings.get(place);
      if (rival === undefined) settings.set(place, { ...match, origin, value: clone(value) });
      else if (rival.value !== value) {
        draft.report({ path: match.path, origin }, `${rival.origin} sets it too; remove one of them`);
      }
    }
    for (const setting of [...settings.values()].sort(parentsFirst)) {
      draft.add(setting.value, setting.shape, setting);
    }
  }

  private matchOf(origin: string, finder: KeyFinder, draft: Draft): Match | undefined {
    const name = origin.slice(this.prefix.length);
    const matches = finder.find(name);
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) {
      const paths = matches.map(({ path }) => formatPath(path)).join(' and ');
      return draft.report(
        { path: matches[0]!.path, origin },
        `the name fits ${paths}; write __ between levels, or rename a key`,
      );
    }
    const { unknown } = this.options;
    if (unknown === 'ignore') return undefined;
    const path = lettersOf(name).length < SHORTEST_NEAR_MISS ? undefined : finder.findNear(name);
    if (path !== undefined) {
      return draft.report({ path, origin }, `the name fits no key; did you mean ${this.nameOf(path)}?`);
    }
    return unknown === 'error' ? draft.report({ path: [], origin }, 'the name fits no key') : undefined;
  }

  private nameOf(path: Key[]): string {
    const words = (key: Key): string => String(key).replace(/(?<=[a-z\d])(?=[A-Z])|[^\p{L}\p{N}]+/gu, '_');
    return this.prefix + path.map(words).join('__').toUpperCase();
  }
}

/** The environment has no order. So a whole list comes before its items, and the items by their numbers. */
function parentsFirst({ path: first }: Match, { path: second }: Match): number {
  const depth = first.findIndex((key, index) => key !== second[index]);
  if (depth < 0 || depth >= second.length) return first.length - second.length;
  return (first[depth] as number) < (second[depth] as number) ? -1 : 1;
}

/**
 * A layer from the variables that start with the prefix and `_`. `__` separates levels, and names match keys
 * whatever their case, `_` and `-`.
 *
 * @example
 * const layers = [env('APP', { from: { APP_DB__POOL_MAX: '20' } })];
 * loadConfig({ defaults: { db: { poolMax: 5 } }, layers }).db.poolMax; // => 20
 */
export function env(prefix: string, options: EnvOptions = {}): ConfigLayer {
  if (typeof prefix !== 'string') throw new TypeError('env takes the prefix of the variables, such as APP');
  if (options.from !== undefined && !isObject(options.from)) {
    throw new TypeError('The option from must be an object of variables');
  }
  choiceOption('unknown', options.unknown, ['error', 'ignore']);
  return new EnvLayer(prefix === '' ? '' : prefix.replace(/_*$/, '_'), options);
}
