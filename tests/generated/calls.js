// Every public function and method that takes data, with the calls that are made of it.
// In a call, `x` is a generated value, `path` leads into it, `y` is another value, and `patch` has `y` at that path.

/** It writes to its first argument. */
const writes = true;
/** TypeScript types its result as the class of `x`. */
const keepsClass = true;
/** It puts `y` into a configuration, which must then mask it. */
const masks = true;

const TEXT = 'String(stringify(x))';
const MAP = 'new ReadOnlyMap({ a: x })';
const BAG = 'new RecursiveArrayAccess({ a: x })';
const WITH_SECRETS = "secrets: ['pw'], layers: [env('APP', { from: {} })]";
const SETTINGS = [
  `{ defaults: { a: x, pw: 'hunter2' }, ${WITH_SECRETS} }`,
  `{ defaults: { user: y }, schema: SCHEMAS.login, ${WITH_SECRETS} }`,
];

export const FUNCTIONS = {
  get: { calls: ['get(x, path)', 'get(x, path, y)'] },
  has: { calls: ['has(x, path)'] },
  set: { calls: ['set(x, path, y)'], writes, weight: 4 },
  remove: { calls: ['remove(x, path)'], writes, weight: 2 },
  ensure: { calls: ['ensure(x, path)', 'ensure(x, path, [])'], writes, weight: 2 },

  readonly: { calls: ['readonly(x)'], keepsClass },
  frozen: { calls: ['frozen(x)'], keepsClass, weight: 2 },
  freezeFields: { calls: ['freezeFields(new Ordinary(x))', 'freezeFields(x)'], writes },
  isReadonly: { calls: ['isReadonly(x)'] },
  isMissing: { calls: ['isMissing(x)'] },
  update: {
    calls: ['update(x, path, () => y)', 'update(x, path, (old) => old)'],
    keepsClass,
    masks,
    weight: 14,
  },
  without: { calls: ['without(x, path)'], keepsClass, weight: 3 },
  copyWith: { calls: ['copyWith(x, patch)', 'copyWith(x, {})'], keepsClass, masks, weight: 5 },

  clone: { calls: ['clone(x)'], keepsClass, weight: 5 },
  equals: { calls: ['equals(x, y)', 'equals(x, twin())', 'equals(x, frozen(x))'] },
  merge: { calls: ['merge(x, patch)', 'merge(y, x)'] },
  mergeWith: { calls: ["mergeWith({ arrays: 'concat' }, x, patch)"] },
  toArray: { calls: ['toArray(x)', "toArray(x, { omit: ['n'] })"] },
  toOptions: { calls: ['toOptions(x)'], reveals: true },
  secret: { calls: ['secret(x)'] },
  opaque: { calls: ['frozen({ a: opaque(new Ordinary(x)) })'] },
  hydrate: {
    calls: [
      'hydrate(x, patch)',
      'hydrate(x, patch, { merge: true })',
      'hydrate(new Ordinary(x), { a: patch }, { merge: true })',
      'hydrate(FromFields, { a: x }, { types: { a: Ordinary } })',
      "hydrate(FromJson, x, { unknown: 'error' })",
    ],
    writes,
    weight: 12,
  },

  flatten: { calls: ['flatten(x)'] },
  unflatten: { calls: ['unflatten(x)', 'unflatten(flatten(x))'] },
  toRows: { calls: ['toRows(x)'] },
  stringify: { calls: ['stringify(x)', "stringify(x, { circular: 'omit', getters: true, sortKeys: true })"] },
  parse: { calls: [`parse(${TEXT})`, 'parse(x)'] },
  stringifyLines: { calls: ['collect(stringifyLines([x, y]))'] },
  parseLines: { calls: [`collect(parseLines([${TEXT}]))`] },
  stringifyQuery: {
    calls: ['stringifyQuery({ a: x })', "stringifyQuery(x, { lists: 'comma', keepEmpty: true })"],
  },
  parseQuery: {
    calls: [
      'parseQuery(x)',
      'parseQuery(stringifyQuery(patch), { defaults: x })',
      'parseQuery(patch, { schema: SCHEMAS.loose })',
    ],
  },
  jsonEncode: { calls: ['jsonEncode(x)', 'jsonEncode(x, JSON_THROW_ON_ERROR)'] },
  jsonDecode: { calls: ['jsonDecode(String(jsonEncode(x)), true)'] },
  jsonValidate: { calls: ['jsonValidate(String(jsonEncode(x)))'] },
  float: { calls: ['jsonEncode(float(x))'] },

  ReadOnlyMap: { calls: ['new ReadOnlyMap(x)'] },
  RecursiveArrayAccess: { calls: ['new RecursiveArrayAccess(x)'] },
  bagOf: { calls: ['bagOf(SCHEMAS.loose, x)'] },

  loadConfig: {
    calls: [
      'loadConfig({ defaults: x, layers: [patch] })',
      'loadConfig({ schema: SCHEMAS.loose, layers: [x] })',
      ...SETTINGS.map((options) => `loadConfig(${options})`),
    ],
    weight: 2,
  },
  env: { calls: ["loadConfig({ defaults: { a: x }, layers: [env('APP', { from: { APP_A: y } })] })"] },
  defineConfig: { calls: SETTINGS.map((options) => `loadConfig(defineConfig(${options}))`) },
  originOf: { calls: ['originOf(x, path)'] },
  listSettings: { calls: SETTINGS.map((options) => `listSettings(${options})`) },
  envExample: { calls: SETTINGS.map((options) => `envExample(${options})`) },
};

/** A method is called on `x`, which may be such a container, and on a new one that holds `x`. */
function method(container, name, args, traits) {
  const [, Class] = /new (\w+)/.exec(container);
  const inside = args.replace('path', "['a', ...path]").replace('patch', '{ a: patch }');
  return { calls: [`x.${name}(${args})`, `${container}.${name}(${inside})`], Class, ...traits };
}

const membersOfBoth = (Class, container) => ({
  [`${Class}.fromJSON`]: { calls: [`${Class}.fromJSON(${TEXT})`, `${Class}.fromJSON(x)`] },
  [`${Class}.get`]: method(container, 'get', 'path'),
  [`${Class}.has`]: method(container, 'has', 'path'),
  [`${Class}.clone`]: method(container, 'clone', '', { weight: 2 }),
  [`${Class}.toArray`]: method(container, 'toArray', ''),
  [`${Class}.toJSON`]: method(container, 'toJSON', ''),
  [`${Class}.toString`]: method(container, 'toString', ''),
});

export const METHODS = {
  ...membersOfBoth('ReadOnlyMap', MAP),
  'ReadOnlyMap.with': method(MAP, 'with', 'path, y', { masks, weight: 5 }),
  'ReadOnlyMap.without': method(MAP, 'without', 'path', { weight: 2 }),
  'ReadOnlyMap.merge': method(MAP, 'merge', 'patch', { weight: 2 }),
  ...membersOfBoth('RecursiveArrayAccess', BAG),
  'RecursiveArrayAccess.set': method(BAG, 'set', 'path, y', { writes, weight: 2 }),
  'RecursiveArrayAccess.delete': method(BAG, 'delete', 'path', { writes }),
  'RecursiveArrayAccess.merge': method(BAG, 'merge', 'patch', { writes }),
};

export const ENTRIES = { ...FUNCTIONS, ...METHODS };

/** The other exports: declarations of classes, a file's name, errors and constants. */
export const TAKES_NO_DATA =
  /^(opaqueClass|immutableClass|readers|file|jsonLastError(Msg)?|JSON_[A-Z_\d]+|JsonException|(ReadOnly|MissingKey|Path|Cycle|Limit|Json|Input)Error)$/;
