// The one generator of values. A value is source code, so that a failure can be read and pasted.
import fc from 'fast-check';

/** Every secret has this text, and nothing else has. */
export const PASSWORD = 'hunter2';

/**
 * A place is a path into a value, with the kinds of the values along it. `isSecret` says that a configuration on the
 * path masks whatever is put there.
 */
const here = (kind, isSecret = false) => ({ path: [], kinds: [kind], isSecret });

const below = (kind, path, { places }) =>
  places.map((place) => ({ ...place, path: [...path, ...place.path], kinds: [kind, ...place.kinds] }));

/** `keys` are further paths to try, whether the value has them or not. */
function leaf(kind, source, ...keys) {
  const places = keys.flatMap((key) => below(kind, [key], { places: [here('key')] }));
  return { source, places: [here(kind), ...places] };
}

const PRIMITIVES = ['2', '-5', "'text'", 'null', 'undefined', 'true', 'NaN', '7n'].map((source) =>
  leaf('primitive', source),
);

const SINGLES = [
  leaf('object', '{}', 'a'),
  leaf('array', '[]', 0, 3),
  leaf('date', 'new Date(0)', 'a'),
  leaf('date', 'new Date(NaN)'),
  leaf('regexp', '/a/g'),
  leaf('binary', 'new Uint8Array([1, 2])', 0),
  leaf('url', "new URL('https://example.com/a')"),
  leaf('params', "new URLSearchParams('a=1')", 'a'),
  leaf('headers', "new Headers({ a: '1' })"),
  leaf('boxed', 'Object(1)'),
  leaf('weak', 'new WeakMap()'),
  leaf('handle', 'new AbortController().signal', 'a'),
  leaf('handle', 'Promise.resolve()'),
  leaf('handle', 'Math.abs'),
  leaf('handle', 'opaque({ n: 1 })', 'n', 'a'),
  leaf('secret', `secret('${PASSWORD}')`),
  leaf('placeholder', 'new RecursiveArrayAccess().missing'),
];

/** A value that holds another at `path`. */
const holding =
  (kind, write, path, ...keys) =>
  (inner) => {
    const { source, places } = leaf(kind, write(inner.source), ...keys);
    return { source, places: [...places, ...(path ? below(kind, path, inner) : [])] };
  };

const forgettingSecretPaths = (hold) => (inner) =>
  hold({ ...inner, places: inner.places.map((place) => ({ ...place, isSecret: false })) });

const instance = (kind, name, more = '') => holding(kind, (a) => `${name}(${a}${more})`, ['a'], 'n', 'b');

const wrapping = (kind, write) => (inner) => ({
  source: write(inner.source),
  places: inner.places.map((place) => ({ ...place, kinds: [kind, ...place.kinds] })),
});

const INSTANCES = [
  instance('ordinary', 'new Ordinary'),
  instance('value object', 'new Value'),
  instance('Object.freeze', 'new Shallow'),
  instance('fromFields', 'new FromFields'),
  instance('subclass', 'new Subclass', ', 1, 19'),
  instance('fromJSON', 'new FromJson'),
  instance('partly frozen', 'new Partly'),
  instance('immutableClass', 'immutable'),
  holding('private state', (a) => `new Private(${a})`, undefined, 'n'),
];

const DATA = [
  holding('object', (a) => `{ a: ${a}, n: 1 }`, ['a'], 'n', 'b'),
  holding('array', (a) => `[${a}, 1]`, [0], 1, 2, 4, 'b'),
  holding('shared', (a) => `twice(${a})`, ['b'], 'a'),
  holding('cycle', (a) => `cyclic(${a})`, ['self', 'a'], 'n'),
  holding('map', (a) => `new Map([['a', ${a}]])`, undefined, 'a', 'b'),
  holding('map', (a) => `new Map([[${a}, 1]])`),
  holding('set', (a) => `new Set([${a}])`, undefined, 0),
  holding('error', (a) => `new Error('failed', { cause: ${a} })`, ['cause']),
  holding('Map subclass', (a) => `new Registry([['a', ${a}]])`, undefined, 'a'),
  holding('Array subclass', (a) => `Stack.of(${a})`, [0], 1),
];

const PROTECTIONS = [
  wrapping('view', (value) => `readonly(${value})`),
  forgettingSecretPaths(wrapping('frozen', (value) => `frozen(${value})`)),
  holding('frozen', (a) => `frozen({ a: ${a} })`, ['a'], 'b'),
  holding('ReadOnlyMap', (a) => `new ReadOnlyMap({ a: ${a} })`, ['a'], 'b'),
  holding('ReadOnlyMap', (a) => `new Settings({ a: ${a} }, { strict: 'get' })`, ['a'], 'b'),
  forgettingSecretPaths(holding('bag', (a) => `new RecursiveArrayAccess({ a: ${a} })`, ['a'], 'b')),
  holding('Vue', (a) => `reactive({ a: ${a} })`, ['a'], 'b'),
  forgettingSecretPaths(wrapping('Vue', (value) => `ref(${value}).value`)),
];

const LOGIN = `{ pw: '${PASSWORD}', n: 1 }`;

/** Each has the default values, the option `secrets`, and the path that is then secret. */
const SECRET_SECTIONS = [
  [`db: ${LOGIN}`, "'db.pw'", ['db', 'pw']],
  ['db: { n: 1, pw: undefined }', "'db.pw'", ['db', 'pw']],
  [`db: ${LOGIN}`, "'db'", ['db', 'pw']],
  [`db: { pw: secret('${PASSWORD}') }`, '', ['db', 'pw']],
  [`db: [{ n: 1 }, ${LOGIN}]`, "'db[1].pw'", ['db', 1, 'pw']],
  [`db: [${LOGIN}]`, "'db.*.pw'", ['db', 0, 'pw']],
  [`db: new Value(secret('${PASSWORD}'))`, '', ['db', 'a']],
  [`db: new Value({ pw: secret('${PASSWORD}') })`, '', ['db', 'a', 'pw']],
];

/** Each derives a configuration, and says where the secret has gone. */
const MOVES = [
  (source, path) => [source, path],
  (source, path) => [`clone(${source})`, path],
  (source, path) => [`new ReadOnlyMap(${source})`, path],
  (source, path) => [`((c) => c.with('b', c.db))(${source})`, ['b', ...path.slice(1)]],
  (source, path) => [`update(${source}, '', (c) => ({ other: c.db }))`, ['other', ...path.slice(1)]],
  (source, path) => (path[1] === 1 ? [`${source}.without('db[0]')`, path.with(1, 0)] : [source, path]),
];

function configuration(inner, [section, secrets, secretPath], move) {
  const defaults = `{ ${section}, other: { n: 1 }, a: ${inner.source} }`;
  const [source, path] = move(`loadConfig({ defaults: ${defaults}, secrets: [${secrets}] })`, secretPath);
  const sections = path.map((_, end) => ({ path: path.slice(0, end), kinds: ['configuration', 'section'] }));
  const open = forgettingSecretPaths(holding('configuration', String, ['a'], 'other'))(inner).places;
  const masked = { path, kinds: ['configuration', 'secret'], isSecret: true };
  const unmasked = { path: ['other', 'pw'], kinds: ['configuration', 'section', 'key'] };
  const others = path[0] === 'other' ? [] : [unmasked];
  return { source, places: [masked, masked, ...sections, ...others, ...open] };
}

function valuesOfDepth(depth) {
  const leaves = fc.oneof(fc.constantFrom(...PRIMITIVES), fc.constantFrom(...SINGLES));
  if (depth === 0) return leaves;
  const inner = valuesOfDepth(depth - 1);
  const around = (holders) =>
    fc.tuple(inner, fc.constantFrom(...holders)).map(([value, hold]) => hold(value));
  const configurations = fc
    .tuple(inner, fc.constantFrom(...SECRET_SECTIONS), fc.constantFrom(...MOVES))
    .map((parts) => configuration(...parts));
  return fc.oneof(
    { withCrossShrink: true },
    { arbitrary: leaves, weight: 1 },
    { arbitrary: around(DATA), weight: 3 },
    { arbitrary: around(INSTANCES), weight: 5 },
    { arbitrary: around(PROTECTIONS), weight: 4 },
    { arbitrary: configurations, weight: 1 },
  );
}

export const values = fc.oneof({ withCrossShrink: true }, ...[1, 2, 2, 3, 3, 4].map(valuesOfDepth));

export const smallValues = fc.oneof(
  { withCrossShrink: true },
  { arbitrary: fc.constantFrom(...PRIMITIVES.slice(0, 3)), weight: 2 },
  { arbitrary: valuesOfDepth(1), weight: 1 },
);
