import { copyOf } from '../../data/copies/layer-copy.js';
import { attempt } from '../../internal/calls.js';
import { PathError } from '../../internal/errors.js';
import type { Key } from '../../internal/objects.js';
import { appendKey, idOf } from '../../internal/path-format.js';
import { noteOn } from '../../schema/readers/read-schema.js';
import type { Shape } from '../../schema/shape.js';
import { typeOf } from '../../schema/value-types.js';
import type { VariableNames } from '../env/variable-names.js';
import { type AnyOptions, beginLoading } from '../load-config.js';
import { ConfigLayer, type Loading } from '../loading.js';
import { withItems } from '../secrets/issues.js';
import { checkSecretPath, isNearMiss } from '../secrets/misspellings.js';
import { secretsIn } from '../secrets/opening.js';
import { leavesOf, textsIn } from '../secrets/texts.js';
import { type Place, placesOfSettings } from './setting-places.js';

/**
 * One entry of `listSettings`.
 *
 * @example
 * const [setting]: Setting[] = listSettings({ defaults: { port: 80 } });
 * setting; // => { path: 'port', type: 'number', default: 80, required: false, secret: false }
 */
export interface Setting {
  path: string;
  /** The variable that sets it, if there is an `env` layer. */
  variable?: string;
  /** Such as `'number'`, `'array'`, `'object'` for a record, or `'number | string'`. */
  type: string;
  /** Absent if it has none, or is secret. */
  default?: unknown;
  /** Whether loading fails without a value. */
  required: boolean;
  secret: boolean;
  description?: string;
  /** The only values that it takes. */
  choices?: unknown[];
}

/**
 * Lists each single value, array and record of a configuration. It takes the options of `loadConfig`, and reads no file
 * and no variable.
 *
 * @throws TypeError if neither a schema that nestbox can inspect nor the default values name the keys.
 * @throws PathError if a path in `secrets` or `names` matches no key, or if no variable could set a key.
 * @example
 * const settings = listSettings({ defaults: { db: { poolMax: 5 } }, layers: [env('APP')] });
 * settings.map(({ variable }) => variable); // => ['APP_DB__POOL_MAX']
 */
export function listSettings(options: AnyOptions): Setting[] {
  return survey('listSettings', options).map(({ setting }) => setting);
}

/** A setting, with its place in the configuration. */
export interface Entry extends Place {
  readonly setting: Setting;
  /** Whether the whole value is secret, and not only a part of it. */
  readonly isSecret: boolean;
  /** Whether it has a default value that is left out, since that may be secret. */
  readonly hidesDefault: boolean;
}

/** The layer that names the variables. */
export function lastEnvLayer({ layers }: AnyOptions): ConfigLayer | undefined {
  return layers?.filter((layer) => layer instanceof ConfigLayer).findLast((layer) => layer.namesFor);
}

export function survey(caller: string, options: AnyOptions): Entry[] {
  const { loading } = beginLoading(caller, options);
  const hasFiles = options.layers?.some((layer) => layer instanceof ConfigLayer && !layer.namesFor) === true;
  checkSecretPaths(loading, hasFiles);
  const names = lastEnvLayer(options)?.namesFor!(loading, hasFiles && loading.schema === undefined);
  const places = placesOfSettings(loading);
  if (places.length === 0 && hasFiles) {
    throw new TypeError(
      `${caller} reads no file, so it finds no keys; name them in the option defaults or in a schema`,
    );
  }

  return places.map((place) => {
    const { path, shape, fallback, isRequired } = place;
    const isSecret = loading.secrets.secretOn(path) !== undefined;
    const hasSecret = isSecret || loading.secrets.at(path) !== undefined || secretsIn(fallback).length > 0;
    // A transform may make a secret of any string that it sees.
    const hidesDefault = !hasSecret && loading.draft.shape.isSeenByTransform(path) && holdsText(fallback);
    const literals = shape.schema?.literals ?? [];
    const types = new Set([...shape.types, ...literals.flatMap((literal) => typeOf(literal) ?? [])]);
    const type = [...types].join(' | ') || (shape.schema ? 'unknown' : 'string');
    const hasChoices = shape.schema?.isDescribed && shape.types.length === 0 && !shape.schema.takesAnything;
    const fields: Record<keyof Setting, unknown> = {
      path: path.reduce<string>((text, key) => appendKey(text, key), ''),
      variable: names && type !== 'other' ? variableOf(path, names) : undefined,
      type,
      default: hasSecret || hidesDefault ? undefined : copyOf(fallback),
      required: isRequired,
      secret: hasSecret,
      description: descriptionOf(shape),
      choices: hasChoices && !hasSecret ? [...new Set(literals)] : undefined,
    };
    const setting = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
    return { ...place, isSecret, hidesDefault, setting: setting as unknown as Setting };
  });
}

const holdsText = (value: unknown): boolean =>
  leavesOf(value, undefined).some((leaf) => typeof leaf.value !== 'number' && textsIn(leaf.value).length > 0);

/** With a typo in `secrets`, a default value would be printed. But a transform or a file may make a key that is not known. */
function checkSecretPaths({ draft: { shape }, schema, named }: Loading, hasFiles: boolean): void {
  for (const keys of named) {
    const mayComeLater = schema
      ? shape.transformAbove(withItems(keys, shape)) !== undefined
      : hasFiles && !isNearMiss(shape, keys);
    if (!mayComeLater) checkSecretPath(keys, shape, {});
  }
}

function descriptionOf({ schema }: Shape): string | undefined {
  const notes = [...(schema?.nodes ?? [])].map((node) => attempt(() => noteOn(schema!.reader, node)));
  return notes.find((note) => typeof note === 'string');
}

/** Two keys may have the same usual name. Their exact spellings then tell them apart. */
function variableOf(path: readonly Key[], names: VariableNames): string | undefined {
  if (names.prefix === null) return names.aliasOf(path);
  function setsOnlyThis(name: string): boolean {
    const targets = names.targetsOf(name, '{');
    return targets.length === 1 && idOf(targets[0]!.path) === idOf(path);
  }
  const spellings = [names.prefixed(path), names.prefix + path.join('__')];
  const variable = names.aliasOf(path) ?? spellings.find(setsOnlyThis);
  if (variable !== undefined) return variable;
  const reason = 'no name fits this key alone; give it one in the option names';
  throw new PathError('name a variable for', path, reason);
}
