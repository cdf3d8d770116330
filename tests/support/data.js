import fc from 'fast-check';

export const ODD_KEYS = [
  '__proto__',
  'constructor',
  'toString',
  'then',
  'length',
  'push',
  'get',
  'toArray',
  '',
  '0',
  'a.b',
  'a[0]',
  '\\',
  '"',
];

export const key = fc.oneof(
  fc.constantFrom('a', 'b', 'c'),
  fc.constantFrom(...ODD_KEYS),
  fc.string({ unit: 'binary', maxLength: 3 }),
);

const scalar = fc.oneof(
  fc.constant(null),
  fc.boolean(),
  fc.integer(),
  fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((number) => number + 0),
  fc.string({ unit: 'binary', maxLength: 6 }),
);

function trees(leaf) {
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, leaf, tie('array'), tie('object')),
    array: fc.array(tie('value'), { maxLength: 4 }),
    object: fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  }));
}

const json = trees(scalar);
export const jsonValue = json.value;
export const jsonTree = fc.oneof(json.object, json.array);

export const richTree = trees(
  fc.oneof(
    scalar,
    fc.date({ noInvalidDate: true }),
    fc.uint8Array({ maxLength: 3 }),
    fc.array(fc.tuple(json.value, json.value), { maxLength: 2 }).map((entries) => new Map(entries)),
    fc.array(json.value, { maxLength: 2 }).map((items) => new Set(items)),
  ),
).object;

/** Every object that can be reached from a value. */
export function objectsIn(value, found = new Set()) {
  if (typeof value !== 'object' || value === null || found.has(value)) return found;
  found.add(value);
  if (ArrayBuffer.isView(value)) return found.add(value.buffer);
  const entries =
    value instanceof Map || value instanceof Set ? [...value.entries()].flat() : Object.values(value);
  for (const child of entries) objectsIn(child, found);
  return found;
}

/** Each leaf of a document with its path, in order. An empty object or array is a leaf. */
export function leavesOf(value, path = []) {
  const isBranch = typeof value === 'object' && value !== null;
  const entries = Array.isArray(value) ? [...value.entries()] : isBranch ? Object.entries(value) : [];
  if (entries.length === 0) return path.length === 0 ? [] : [[path, structuredClone(value)]];
  return entries.flatMap(([name, child]) => leavesOf(child, [...path, name]));
}

/** Assigns each leaf of a document with chained brackets, as a program does. */
export function assignLeaves(bag, document) {
  for (const [path, leaf] of leavesOf(document)) {
    path.slice(0, -1).reduce((node, name) => node[name], bag)[path.at(-1)] = leaf;
  }
  return bag;
}

export function nested(levels, wrap = (next) => ({ next })) {
  let value = 0;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

export const doubled = (levels) => nested(levels, (child) => ({ left: child, right: child }));

/** What a careless write by key could change outside the data. */
export function globalState() {
  const holders = [
    Object,
    Object.prototype,
    Array.prototype,
    Function.prototype,
    Object.prototype.toString,
    Array.prototype.push,
  ];
  return holders.map((holder) => Reflect.ownKeys(holder).map(String));
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export function utf16(text, isLittleEndian) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), isLittleEndian);
  }
  return new Uint8Array(view.buffer);
}

export const utf8 = (text) => new TextEncoder().encode(text);
