import { equals } from '../../data/equals/equals.js';
import { attempt } from '../../internal/calls.js';
import { PathError } from '../../internal/errors.js';
import { hasKeys } from '../../internal/kinds/records.js';
import { ownValue, remember } from '../../internal/objects.js';
import { unicodeEscape } from '../../internal/path-format.js';
import { writeJson } from '../../json/write-json.js';
import { Draft } from '../../schema/conversion/draft.js';
import { Text } from '../../schema/conversion/readings.js';
import { Shape } from '../../schema/shape.js';
import type { AnyOptions } from '../load-config.js';
import { VARIABLE } from '../notations.js';
import { spellingOf } from './env-spelling.js';
import { type Entry, lastEnvLayer, type Setting, survey } from './list-settings.js';

/** All that some reader of a file takes for the end of a line. */
const LINE_BREAK = /\r\n|[\n\r\v\f\x85\u2028\u2029]/;

const BAD_NAME = 'a .env file cannot hold its name; give it another in the option names';

/**
 * Returns the text of a `.env.example` file. Only the required variables are not commented out. It takes the options of
 * `loadConfig`, and reads no file and no variable.
 *
 * @throws TypeError if there is no `env` layer, and as `listSettings` does.
 * @throws PathError as `listSettings` does, and for a variable whose name a `.env` file cannot hold.
 * @example
 * envExample({ defaults: { port: 80 }, layers: [env('APP')] }); // => '# APP_PORT=80\n'
 */
export function envExample(options: AnyOptions): string {
  const entries = survey('envExample', options);
  if (lastEnvLayer(options) === undefined) {
    throw new TypeError('envExample needs a layer from env() in the option layers, to name the variables');
  }
  // The option `names` may give several settings one variable.
  const byVariable = new Map<string, Entry[]>();
  for (const entry of entries) {
    const { variable } = entry.setting;
    if (variable !== undefined) remember(byVariable, variable, () => []).push(entry);
  }
  return Array.from(byVariable, ([variable, group]) => paragraphFor(variable, group)).join('\n');
}

function paragraphFor(variable: string, entries: Entry[]): string {
  if (!/^[\w.-]+$/.test(variable)) throw new PathError('write', entries[0]!.path, BAD_NAME);
  const settings = entries.map(({ setting }) => setting);
  const isRequired = settings.some(({ required }) => required);
  const notes = [...new Set(settings.map(descriptionOf))].flatMap((note) =>
    note ? note.split(LINE_BREAK) : [],
  );
  if (isRequired) notes.push('Required.');
  if (entries.some(({ isSecret }) => isSecret)) {
    notes.push(`Secret. You can also name a file in ${variable}_FILE.`);
  } else if (settings.some(({ secret }) => secret)) notes.push('It holds a secret.');
  const { value = '', whyNot } = defaultOf(entries);
  if (whyNot !== undefined) notes.push(whyNot);
  const assignment = `${variable}=${value}`;
  const lines = isRequired ? [assignment] : assignment.split('\n').map((line) => `# ${line}`);
  return `${[...notes.map(asComment), ...lines].join('\n')}\n`;
}

function descriptionOf({ description, choices }: Setting): string {
  return [description?.trim(), choices && `One of: ${choices.map(String).join(', ')}`]
    .filter(Boolean)
    .join('\n');
}

const UNWRITABLE = 'It has a default value that cannot be written here';

/** The default value as a `.env` file has it, or else why it is left out. */
function defaultOf(entries: Entry[]): { value?: string; whyNot?: string } {
  if (entries.some(({ setting }) => setting.secret)) return {};
  if (entries.some(({ hidesDefault }) => hidesDefault)) {
    return { whyNot: 'Its default value is left out, since a transform may make a secret of it.' };
  }
  const withDefault = entries.filter(
    ({ setting }) => setting.default !== undefined && setting.default !== null,
  );
  if (withDefault.length === 0) return {};
  const text = attempt(() => textOf(withDefault[0]!.fallback));
  if (text === undefined || !withDefault.every((entry) => isReadBack(text, entry))) {
    return { whyNot: `${UNWRITABLE}.` };
  }
  const value = spellingOf(text);
  return value === undefined
    ? { whyNot: `${UNWRITABLE}. Programs that read .env files would differ on it.` }
    : { value };
}

/** A note that looks like a variable stays a comment even if someone uncomments it. */
function asComment(note: string): string {
  return /^\s*(export\s+)?[\w.-]+\s*=/.test(note) ? `# # ${note}` : `# ${note}`.trimEnd();
}

function textOf(value: unknown): string | undefined {
  if (hasKeys(value)) return writeJson('write', value, {})?.replace(/[\x85\u2028\u2029]/g, unicodeEscape);
  return value instanceof Date ? value.toISOString() : String(value);
}

function isReadBack(text: string, { path, shape, parent, fallback, isOutput }: Entry): boolean {
  const key = path.at(-1)!;
  const draft = new Draft(Shape.of(undefined, undefined), 'defaults');
  draft.add({ path: [key], value: new Text(text, VARIABLE), origin: 'example', gives: 'keys' }, parent);
  // Such a default skips the schema's transforms, and a variable does not.
  return !(isOutput && shape.schema!.hasTransformWithin) && equals(ownValue(draft.data, key), fallback);
}
