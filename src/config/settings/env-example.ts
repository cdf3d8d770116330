import { attempt } from '../../core/calls.js';
import { PathError } from '../../core/errors.js';
import { ownValue } from '../../core/objects.js';
import { Draft } from '../../input/draft.js';
import { Text } from '../../input/readings.js';
import { validate } from '../../input/validate.js';
import { unicodeEscape } from '../../json/stringify.js';
import { writeJson } from '../../json/write-json.js';
import { Shape } from '../../shape/shape.js';
import type { StandardSchema } from '../../shape/standard-schema.js';
import { equals } from '../../tree/equals.js';
import { hasKeys } from '../../values/records.js';
import { readDotEnv } from '../env/dotenv.js';
import type { AnyOptions } from '../load-config.js';
import { VARIABLE } from '../notations.js';
import { type Entry, lastEnvLayer, survey } from './list-settings.js';

/** All that some reader of a file takes for the end of a line. */
const LINE_BREAK = /\r\n|[\n\r\v\f\x85\u2028\u2029]/;

const BAD_NAME = 'a .env file cannot hold its name; give it another in the option names';

/**
 * Returns the text of a `.env.example` file. Only the required variables are not commented out. It takes the options of
 * `loadConfig`, and reads no file and no variable.
 *
 * @throws TypeError if there is no `env` layer, or if nestbox cannot inspect the schema.
 * @throws PathError as `listSettings` does, and for a variable whose name a `.env` file cannot hold.
 * @example
 * envExample({ defaults: { port: 80 }, layers: [env('APP')] }); // => '# APP_PORT=80\n'
 */
export function envExample(options: AnyOptions): string {
  const entries = survey(options);
  if (lastEnvLayer(options) === undefined) {
    throw new TypeError('envExample needs a layer from env() in the option layers, to name the variables');
  }
  return entries
    .filter(({ setting }) => setting.variable !== undefined)
    .map(paragraphFor)
    .join('\n');
}

function paragraphFor(entry: Entry): string {
  const { variable, description, choices, required, secret } = entry.setting;
  if (!/^[\w.-]+$/.test(variable!)) throw new PathError('write', entry.path, BAD_NAME);
  const hasDefault = entry.setting.default !== undefined && entry.setting.default !== null;
  const value = hasDefault ? defaultText(entry) : '';
  const notes = description?.trim() ? description.trim().split(LINE_BREAK) : [];
  if (choices) notes.push(...`One of: ${choices.map(String).join(', ')}`.split(LINE_BREAK));
  if (required) notes.push('Required.');
  if (entry.takesFile) notes.push(`Secret. You can also name a file in ${variable}_FILE.`);
  else if (secret) notes.push('It holds a secret.');
  if (value === undefined) notes.push('It has a default value that cannot be written here.');
  const assignment = `${variable}=${value ?? ''}`;
  const lines = required ? [assignment] : assignment.split('\n').map((line) => `# ${line}`);
  return `${[...notes.map(asComment), ...lines].join('\n')}\n`;
}

/** A note that looks like a variable stays a comment even if someone uncomments it. */
function asComment(note: string): string {
  return /^\s*(export\s+)?[\w.-]+\s*=/.test(note) ? `# # ${note}` : `# ${note}`.trimEnd();
}

/** The default value as a `.env` file has it. Nothing unless it is read back as the same value. */
function defaultText(entry: Entry): string | undefined {
  const text = attempt(() => textOf(entry.fallback));
  return text !== undefined && isReadBack(text, entry) ? quoted(text) : undefined;
}

function textOf(value: unknown): string | undefined {
  if (hasKeys(value)) return writeJson('write', value, {})?.replace(/[\x85\u2028\u2029]/g, unicodeEscape);
  return value instanceof Date ? value.toISOString() : String(value);
}

function isReadBack(text: string, { path, shape, parent, fallback, isOutput }: Entry): boolean {
  const key = path.at(-1)!;
  const draft = new Draft(Shape.of(undefined, undefined), 'defaults');
  draft.add({ path: [key], value: new Text(text, VARIABLE), origin: 'example', gives: 'keys' }, parent);
  const input = ownValue(draft.data, key);
  // Such a default skips the schema's own steps, and a variable does not.
  const [node] = isOutput && input !== undefined ? shape.schema!.nodes : [];
  const output = node === undefined ? input : validate(node as StandardSchema, input as object).value;
  return equals(output, fallback);
}

function quoted(text: string): string | undefined {
  if (/^[^\s#'"`\x85]*$/.test(text)) return text;
  const escaped = text.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  const forms = [`'${text}'`, `"${escaped}"`, `\`${text}\``, text];
  // After a backslash, a reader goes on to look for the quote in later lines. This comment ends the search.
  const closed = forms.map((form) => (/\\['"`]$/.test(form) ? `${form} # ${form.at(-1)} ends it` : form));
  const fitting = closed.filter((form) => {
    const { variables } = readDotEnv(`A=${form}\n# ${form[0]}\n`);
    return variables.get('A') === text && !LINE_BREAK.test(form.replaceAll('\n', ''));
  });
  return fitting.find((form) => !form.includes('\n')) ?? fitting[0];
}
