import { isReference, type Key } from '../../core/objects.js';
import { idOf, idsAlong } from '../../core/path-format.js';
import { valueAt } from '../../paths/access.js';
import type { SchemaPart } from '../../shape/schema-part.js';
import type { Shape } from '../../shape/shape.js';
import type { StandardSchema } from '../../shape/standard-schema.js';
import type { Type } from '../../shape/value-types.js';
import { withSchemaDefaults } from './schema-defaults.js';
import type { SecretPaths } from './secret-paths.js';
import { leavesOf, revealedTextsIn, showsText, textsIn } from './texts.js';
import { trialOf } from './trials.js';

// A transform may move a value to a secret path, or wrap it in `secret()`, and no schema shows that. So the transform is
// run on the default values, and again on marked ones, to see which of them come out inside a secret.

const MOST_LEVELS = 32;

/** What became of the settings at and below one transform. */
export interface Trace {
  /** The ids of the paths whose value comes out only as a secret. */
  readonly secret: Set<string>;
  /** The ids of the paths whose value comes out in a secret, and perhaps in the open too. */
  readonly feeding: Set<string>;
  /** Whether the transform could be run at all. */
  hasRun: boolean;
  /** Whether each secret comes out where its value went in. */
  keepsPlaces: boolean;
}

/** A single value, an array or a record, with its default value. */
type Input = { path: Key[]; shape: Shape; value: unknown };

/** The outermost part on `path` that runs the program's own code, or whose items do. */
export function transformAround(path: readonly Key[], root: Shape): readonly Key[] | undefined {
  const above = root.transformAbove(path);
  return above ?? (runsCode(root.at(path).schema!, new Set()) ? path : undefined);
}

function runsCode(part: SchemaPart, seen: Set<unknown>): boolean {
  if (part.transforms) return true;
  const nodes = [...part.branches.keys()].filter((node) => !seen.has(node) && seen.add(node));
  return (
    nodes.length > 0 &&
    seen.size < 1000 &&
    [...part.keys, '*', 0].some((key) => runsCode(part.child(key), seen))
  );
}

/** The nodes of zod and valibot are schemas themselves, so one transform can be run alone. Others run from the root. */
export function partToRun(transform: readonly Key[], root: Shape): readonly Key[] {
  const [node] = root.at(transform).schema!.nodes;
  return isReference(node) && '~standard' in node ? transform : [];
}

export function traceOf(
  start: readonly Key[],
  root: Shape,
  schema: StandardSchema,
  secrets: SecretPaths,
): Trace {
  const shape = root.at(start);
  const [node] = start.length === 0 ? [schema] : shape.schema!.nodes;
  const defaults = valueAt(withSchemaDefaults(root.defaults.value ?? {}, root), start);
  const inputs = inputsOf(shape, defaults, [], []);
  const trace: Trace = { secret: new Set(), feeding: new Set(), hasRun: false, keepsPlaces: true };

  for (const isMarked of [false, true]) {
    const slots = inputs.map((input, index) => ({
      path: input.path,
      values: valuesToTry(input, isMarked ? `probe${index}x` : ''),
    }));
    const trial = trialOf(node as StandardSchema, inputs[0]?.path.length === 0 ? undefined : {}, slots);
    if (trial === undefined) continue;
    trace.hasRun = true;
    const leaves = leavesOf(trial.output, secrets.at(start));
    const hidden = leaves.filter(({ isSecret }) => isSecret);
    const hiddenTexts = hidden.flatMap(({ value }) => revealedTextsIn(value));
    const openTexts = leaves.flatMap(({ value, isSecret }) => (isSecret ? [] : textsIn(value)));
    const places = new Set(inputs.flatMap(({ path }) => idsAlong(path)));
    const inputIds = new Set(inputs.map(({ path }) => idOf(path)));
    const isAtInput = (path: Key[]): boolean =>
      places.has(idOf(path)) || idsAlong(path).some((id) => inputIds.has(id));
    if (!hidden.every(({ path }) => isAtInput(path))) trace.keepsPlaces = false;

    const hiddenIds = new Set(hidden.map(({ path }) => idOf(path)));
    const holdingIds = new Set(hidden.flatMap(({ path }) => idsAlong(path)));
    inputs.forEach(({ path, value }, index) => {
      const id = idOf([...start, ...path]);
      const texts = textsIn(slots[index]!.values[trial.accepted[index]!] ?? value);
      const isIn = (outputs: string[]): boolean =>
        texts.some((text) => outputs.some((output) => showsText(output, text)));
      const isInPlace = idsAlong(path).some((each) => hiddenIds.has(each));
      if (holdingIds.has(idOf(path))) trace.feeding.add(id);
      else if (!isInPlace && isIn(hiddenTexts)) {
        trace.feeding.add(id);
        trace.keepsPlaces = false;
      }
      if (isInPlace || (isMarked && isIn(hiddenTexts) && !isIn(openTexts))) trace.secret.add(id);
    });
  }
  return trace;
}

function inputsOf(shape: Shape, value: unknown, path: Key[], above: SchemaPart[]): Input[] {
  const schema = shape.schema!;
  const isAgain = path.length > MOST_LEVELS || above.some((part) => part.hasSameBranches(schema));
  if (schema.keys.size === 0 || isAgain) return [{ path, shape, value }];
  return [...schema.keys].flatMap((key) => {
    const child = shape.child(key);
    const given = valueAt(value, [key]) ?? withSchemaDefaults(undefined, child);
    return inputsOf(child, given, [...path, key], [...above, schema]);
  });
}

/** The forms that schemas often ask of a string. */
const textsLike = (word: string): string[] => [
  word,
  `https://${word}.example`,
  `${word}@example.com`,
  word.padEnd(32, 'A1'),
  word.padEnd(64, 'A1'),
];

const INVENTED: Record<Type, unknown[]> = {
  string: [
    '00000000-0000-4000-8000-000000000000',
    '192.0.2.1',
    '2030-01-31',
    '7919',
    'a'.repeat(32),
    'a'.repeat(64),
  ],
  number: [7919, 7, 1],
  bigint: [7919n],
  boolean: [true, false],
  date: [/* @__PURE__ */ new Date(0)],
  url: [],
  array: [[], ['sample'], [7]],
  object: [{}],
  other: [],
};

/** A string first gets `marker`, if there is one. Then comes the default value, then none, and then invented ones. */
function valuesToTry({ shape, value }: Input, marker: string): unknown[] {
  const takesText = shape.isUnknown || shape.wants('string');
  const invented = [
    ...shape.schema!.literals,
    ...(takesText ? textsLike('sample') : []),
    ...shape.types.flatMap((type) => INVENTED[type]),
  ];
  if (shape.wants('url')) invented.push(new URL('https://sample.example'));
  return [
    ...(takesText && marker !== '' ? textsLike(marker) : []),
    ...new Set([value, undefined]),
    ...invented,
  ];
}
