import { JsonError, LimitError } from '../core/errors.js';
import { type Dictionary, enumerableKeys, type Key, ownValue, put } from '../core/objects.js';
import { formatPath } from '../core/path-format.js';
import { unwrap } from '../core/wrapper.js';
import { below, describeType, Intake, type Spot } from '../input/intake.js';
import { SCALARS } from '../input/scalars.js';
import { type Shape, typeOf } from '../input/wanted.js';
import { parse } from '../json/parse.js';
import { clone } from '../tree/clone.js';
import { LayerCopier } from '../tree/layer-copier.js';
import { isList, isRecord } from '../values/records.js';
import { isSecret } from '../values/secret.js';
import { Origins } from './origins.js';

/**
 * What `file` and `env` give: a layer that reads its data only when the configuration is loaded.
 *
 * @example
 * const layers: ConfigLayer[] = [env('APP', { from: { APP_PORT: '81' } })];
 * loadConfig({ defaults: { port: 80 }, layers }).port; // => 81
 */
export abstract class ConfigLayer {
  abstract applyTo(draft: Draft): void;
}

/** Copies a layer with its secrets laid open for conversion and validation, and notes where they were. */
class OpeningCopier extends LayerCopier {
  constructor(private readonly secrets: Key[][]) {
    super('load', {});
  }

  protected override copyOther(value: object, key: Key): unknown {
    if (!isSecret(value)) return super.copyOther(value, key);
    this.secrets.push(this.walk.pathTo(key));
    return this.copy(value.reveal(), key);
  }
}

/** The configuration while its layers are laid over one another. */
export class Draft extends Intake {
  readonly data: Dictionary = {};
  readonly origins = new Origins('defaults');
  /** The paths at which a layer had a `Secret`. A later value there is one too. */
  readonly secrets: Key[][] = [];

  constructor(
    readonly shape: Shape,
    private readonly hasSchema: boolean,
  ) {
    super('load the configuration');
  }

  addDefaults(defaults: object): void {
    Object.entries(new OpeningCopier(this.secrets).run(defaults) as object).forEach(([key, value]) =>
      put(this.data, key, value),
    );
  }

  addLayer(layer: object, origin: string): void {
    const copy = new OpeningCopier(this.secrets).run(layer) as Dictionary;
    for (const key of enumerableKeys(copy)) {
      this.add(copy[key], this.shape.child(key), { path: [key], origin });
    }
  }

  /** Converts a value of our own, and lays it over what is at its path. */
  add(value: unknown, shape: Shape, spot: Spot): void {
    const known = this.issues.length;
    const converted = this.fit(value, shape, spot);
    // A wrong value still gets its parents, so that the schema goes on to check its neighbours.
    if (converted === undefined && this.issues.length === known) return;
    const { path, origin } = spot;
    let [holder, origins, holderShape] = [this.data, this.origins, this.shape];
    for (const [depth, key] of path.entries()) {
      if (Array.isArray(holder) && (key as number) > holder.length) {
        return this.report(spot, `the list has ${holder.length} items, so this one would leave a gap`);
      }
      [origins, holderShape] = [origins.change(key, origin), holderShape.child(key)];
      if (depth === path.length - 1) return overlay(holder, key, converted, origins, origin);
      const isItem = typeof path[depth + 1] === 'number';
      const child = ownValue(holder, key) ?? (isItem ? clone(holderShape.schemaDefault ?? []) : {});
      if (isItem ? !isList(child) : !isRecord(child)) {
        return this.report(
          spot,
          `${formatPath(path.slice(0, depth + 1))} is ${describeType(child)}, and has no such key`,
        );
      }
      put(holder, key, child);
      holder = child as Dictionary;
    }
  }

  private fit(value: unknown, shape: Shape, spot: Spot): unknown {
    if (typeof value === 'string') return this.fitText(value, shape, spot);
    const type = typeOf(unwrap(value));
    if (type === undefined || shape.isUnknown) return value;
    if (!shape.wants(type)) {
      // JSON has no way to write a small bigint.
      if (shape.wants('bigint') && Number.isSafeInteger(value)) return BigInt(value as number);
      return this.hasSchema ? value : this.reportMismatch(spot, shape, describeType(unwrap(value)));
    }
    if (type === 'list') return this.fitItems(value as unknown[], shape, spot);
    if (type !== 'object') return value;
    const fields = {};
    for (const key of enumerableKeys(value as object)) {
      const child = this.fit((value as Dictionary)[key], shape.child(key), below(spot, key));
      if (child !== undefined) put(fields, key, child);
    }
    return fields;
  }

  private fitItems(items: unknown[], shape: Shape, spot: Spot): unknown[] {
    return Array.from(items, (item, index) => this.fit(item, shape.child(index), below(spot, index))).filter(
      (item) => item !== undefined,
    );
  }

  private fitText(text: string, shape: Shape, spot: Spot): unknown {
    const trimmed = text.trim();
    const isStructure = shape.wants('list') || shape.wants('object');
    if (!isStructure || trimmed === '' || shape.wants('string') || shape.words.includes(trimmed)) {
      return this.scalar(text, shape, spot);
    }
    if (trimmed[0] === '[' || trimmed[0] === '{') return this.fitJson(trimmed, shape, spot);
    const hasScalar = shape.types.some((type) => type in SCALARS);
    if (hasScalar && !trimmed.includes(',')) return this.scalar(text, shape, spot);
    if (!shape.wants('list')) return this.report(spot, 'it must be a JSON object');
    return this.fitItems(
      trimmed
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean),
      shape,
      spot,
    );
  }

  private fitJson(text: string, shape: Shape, spot: Spot): unknown {
    try {
      return this.fit(parse(text), shape, spot);
    } catch (error) {
      if (!(error instanceof JsonError || error instanceof LimitError)) throw error;
      return this.report(spot, `it starts like JSON, and is not: ${reasonOf(error)}`);
    }
  }
}

/** One of our own messages, without its operation and path. In text that is malformed, a key may be part of a value. */
export function reasonOf(error: Error & { path: readonly Key[] }): string {
  const place = `${formatPath(error.path)}: `;
  return error.message.slice(error.message.indexOf(place) + place.length);
}

/** The rules of `merge`, with a record of who gave what. */
function overlay(holder: object, key: Key, value: unknown, origins: Origins, origin: string): void {
  if (value === undefined) return;
  const current = ownValue(holder, key);
  if (isRecord(current) && isRecord(value)) {
    for (const name of enumerableKeys(value)) {
      overlay(current, name, value[name], origins.change(name, origin), origin);
    }
  } else {
    put(holder, key, value);
    origins.replace(origin);
  }
}
