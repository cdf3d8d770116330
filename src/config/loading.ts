import { copyOf } from '../data/copies/layer-copy.js';
import { get } from '../data/paths/access.js';
import type { Key } from '../internal/objects.js';
import { Draft } from '../schema/conversion/draft.js';
import { withTexts } from '../schema/conversion/readings.js';
import { Shape } from '../schema/shape.js';
import type { StandardSchema } from '../schema/standard-schema.js';
import type { VariableNames } from './env/variable-names.js';
import { LayerCheck, type LayerRules } from './layer-check.js';
import { DATA } from './notations.js';
import { openLayer } from './secrets/opening.js';
import { SecretPaths } from './secrets/secret-paths.js';

/**
 * What `file` and `env` return. A layer reads its source each time the configuration is loaded.
 *
 * @example
 * const layers: ConfigLayer[] = [env('APP', { from: { APP_PORT: '81' } })];
 * loadConfig({ defaults: { port: 80 }, layers }).port; // => 81
 */
export class ConfigLayer {
  constructor(
    readonly applyTo: (loading: Loading) => void,
    /** For a layer of variables: which of them sets which key. */
    readonly namesFor?: (loading: Loading, hasUnreadFiles: boolean) => VariableNames,
  ) {}
}

/** A configuration while its layers are being merged. */
export class Loading {
  readonly draft: Draft;
  readonly secrets = new SecretPaths();

  /** The files and plain layers so far. */
  readonly dataLayers: object[] = [];
  /** The origins so far, each with its layer's position, and whether that layer refuses unknown keys. */
  readonly suppliers = new Map<string, { position: number; isStrict: boolean }>();
  position = 0;
  /** The variable that would set a key, in the last layer of variables. */
  variableFor: ((path: readonly Key[]) => string | undefined) | undefined;

  constructor(
    defaults: object | undefined,
    readonly schema: StandardSchema | undefined,
    /** The paths in the option `secrets`. */
    readonly named: (readonly Key[])[],
    /** The option `unknown`, for the layers that have none of their own. */
    readonly unknown: 'keep' | 'error' | undefined,
  ) {
    // The named paths count before anything is known of the keys, since copying the defaults may fail on one.
    const early = new SecretPaths();
    for (const keys of named) early.add(keys, 'secrets', Shape.of(undefined, undefined));
    const opened = defaults && openLayer(defaults, early);

    this.draft = new Draft(Shape.of(opened?.data, schema), 'defaults', true);
    for (const keys of named) this.secrets.add(keys, 'secrets', this.draft.shape);
    for (const keys of opened?.secrets ?? []) this.secrets.add(keys, 'defaults', this.draft.shape);
  }

  /** The shape of the next layer, with the keys and types of those before it. */
  nextShape(): Shape {
    return this.draft.shape.after(copyOf(this.draft.data) as object);
  }

  /** A copy of a layer with the real value in place of each secret. Their paths are secret from now on. */
  open(layer: object, origin: string): object {
    const { data, secrets } = openLayer(layer, this.secrets);
    for (const keys of secrets) this.secrets.add(keys, origin, this.draft.shape);
    return data;
  }

  /** The same for one value. */
  openAt(path: readonly Key[], value: unknown, origin: string): unknown {
    const layer = path.reduceRight((child, key) => ({ [key]: child }), value) as object;
    return get(this.open(layer, origin), path);
  }

  /** Reports what does not belong in a layer's value, and takes it out. Tells whether there was nothing to report. */
  check(value: unknown, shape: Shape, path: readonly Key[], origin: string, rules: LayerRules): boolean {
    // For all layers, 'error' is the default.
    const unknown = rules.unknown ?? (this.unknown === 'keep' ? 'keep' : undefined);
    const layerCheck = new LayerCheck({ ...rules, unknown }, this.secrets, this.draft.data);
    layerCheck.check(value, shape, path);
    for (const finding of layerCheck.findings) this.draft.report({ ...finding, origin });
    return layerCheck.findings.length === 0;
  }

  /** Adds what `open` gave to the draft. */
  addData(data: object, origin: string, rules: LayerRules): void {
    this.check(data, this.nextShape(), [], origin, rules);
    this.suppliers.set(origin, {
      position: this.position,
      isStrict: (rules.unknown ?? this.unknown) !== 'keep',
    });
    this.dataLayers.push(data);
    this.draft.add({ path: [], value: withTexts(data, DATA), origin, gives: 'data' });
  }
}
