import { type Key, remember } from '../../core/objects.js';
import { idOf, idsAlong } from '../../core/path-format.js';
import type { Shape } from '../../shape/shape.js';
import type { StandardSchema } from '../../shape/standard-schema.js';
import { canExist } from './misspellings.js';
import { secretsIn } from './opening.js';
import { withSchemaDefaults } from './schema-defaults.js';
import { SECRET_ITSELF, type SecretPaths } from './secret-paths.js';
import { leavesOf } from './texts.js';
import { partToRun, type Trace, traceOf, transformAround } from './tracing.js';

/**
 * - `secret`: the value is masked, or comes out of the schema only as a secret.
 * - `holds a secret`: it is an array or a record with a secret inside.
 * - `feeds a secret`: the schema puts it, or a part of it, into a secret.
 * - `in doubt`: a transform above it makes secrets in a way that nestbox cannot follow.
 */
export type Sensitivity = 'secret' | 'holds a secret' | 'feeds a secret' | 'in doubt' | 'open';

/** The one place that decides whether a path in the input is secret, for loading and for listing. */
export class Secrecy {
  /** By the id of the path from which the schema was run. Most loads never need one. */
  private readonly traces = new Map<string, Trace>();

  constructor(
    private readonly paths: SecretPaths,
    /** The paths in the option `secrets`. */
    private readonly named: readonly (readonly Key[])[],
    private readonly root: Shape,
    private readonly schema: StandardSchema | undefined,
  ) {}

  /** `fallback` is the default value at the path, if the caller has it. */
  of(path: readonly Key[], fallback?: unknown): Sensitivity {
    const { paths, root, schema } = this;
    if (paths.secretOn(path) !== undefined) return 'secret';
    if (paths.at(path) !== undefined || secretsIn(fallback).length > 0) return 'holds a secret';
    const transform = schema && !root.schema!.reader.isWatched ? transformAround(path, root) : undefined;
    if (transform === undefined) return 'open';

    const start = partToRun(transform, root);
    const trace = remember(this.traces, idOf(start), () => traceOf(start, root, schema!, paths));
    const isAmong = (ids: Set<string>): boolean => idsAlong(path).some((id) => ids.has(id));
    if (isAmong(trace.secret)) return 'secret';
    const isBelow = (keys: readonly Key[]): boolean =>
      transform.every((key, depth) => String(key) === String(keys[depth]));
    const isLost = this.named.some((keys) => isBelow(keys) && !canExist(root, keys));
    if (isAmong(trace.feeding) || (isLost && !trace.hasRun)) return 'feeds a secret';
    return isLost || !trace.hasRun || !trace.keepsPlaces ? 'in doubt' : 'open';
  }

  /** The input with the schema's default values, and the paths in it that a message must not quote. */
  hiddenIn(data: object): { data: object; paths: SecretPaths } {
    const filled = withSchemaDefaults(data, this.root) as object;
    let { paths } = this;
    for (const { path, isSecret } of this.schema === undefined ? [] : leavesOf(filled, paths)) {
      if (!isSecret && /secret$/.test(this.of(path))) paths = paths.including(path, SECRET_ITSELF);
    }
    return { data: filled, paths };
  }
}
