// Two sets of classes, as each compiler and minifier ships them. Each class is built alone, since a minifier writes a
// helper inline if it has one use, and also beside the others.
import { test } from 'uvu';
import { is, no, same, throws, yes } from '../support/assert.js';
import { COMPILERS, load } from './compiled.js';
import { clone, copyWith, equals, isReadonly, PathError } from './nestbox.js';

const LOCK = 'Object.freeze(this);';
const FROM_FIELDS = 'static fromFields(fields) { return new this(fields.n); }';

/** Each keeps `n` where no property shows it. */
const PRIVATE = {
  field: `class A { #n; constructor(n) { this.#n = n; ${LOCK} } read() { return this.#n; } }`,
  besideOthers: `class A { #n; #k = 1; constructor(n) { this.id = 1; this.#n = n; ${LOCK} } read() { return this.#n + this.#k; } }`,
  initialiser: `class A { #n = []; constructor(n) { this.#n.push(n); ${LOCK} } read() { return this.#n[0]; } }`,
  subclass: `class A extends Base { #n; constructor(n) { super(); this.#n = n; ${LOCK} } read() { return this.#n; } }`,
  withMethod: `class A { #n; constructor(n) { this.#n = n; ${LOCK} } #get() { return this.#n; } read() { return this.#get(); } }`,
  readByStatic: `class A { #n; constructor(n) { this.#n = n; ${LOCK} } static read(a) { return a.#n; } }`,
  counter: `class A { #n = 0; constructor(n) { this.#n += n; ${LOCK} } bump() { return this.#n++; } }`,
  getterAndFromFields: `class A { #n; constructor(n) { this.id = 1; this.#n = n; ${LOCK} } get n() { return this.#n; } ${FROM_FIELDS} }`,
  noFieldsAndFromFields: `class A { #n; constructor(n) { this.#n = n; ${LOCK} } read() { return this.#n; } ${FROM_FIELDS} }`,
  weakMap: `class A { constructor(n) { _.set(this, n); ${LOCK} } read() { return _.get(this); } }`,
  weakMapInSubclass: `class A extends Base { constructor(n) { super(); _.set(this, { n }); ${LOCK} } read() { return _.get(this).n; } }`,
  weakMapAndFromFields: `class A { constructor(n) { this.id = 1; _.set(this, n); ${LOCK} } read() { return _.get(this); } ${FROM_FIELDS} }`,
};

const SET_N = 'constructor(n) { this.n = n;';

/** Each has only the field `n`. */
const OPEN = {
  defaults: `class A { constructor(n) { Object.assign(this, rules, { n }); ${LOCK} } reset() { return Object.assign({}, this, rules); } }`,
  parameter: `class A { ${SET_N} ${LOCK} } rate(rates) { return rates.get(this); } }`,
  local: `class A { ${SET_N} ${LOCK} } count() { const seen = new Map(); seen.set(this, 1); return seen.get(this); } }`,
  oneCall: `class A { ${SET_N} validate(this, rules); ${LOCK} } }`,
  subclass: `class A extends Base { constructor(n) { super(); this.n = n; ${LOCK} } }`,
  staticField: `class A { static #made = 0; ${SET_N} A.#made++; ${LOCK} } static made() { return A.#made; } }`,
  text: `class A { ${SET_N} ${LOCK} } colour() { return '#fff' + \`#\${this.n}\` + /#a/.source; } }`,
  lodash: `class A { constructor(n) { lodash.set(this, 'n', n); ${LOCK} } read() { return lodash.get(this, 'n'); } }`,
  validated: `class A { ${SET_N} validate(this, rules); ${LOCK} } check() { return isValid(this, rules); } }`,
  validatedWithFromFields: `class A { ${SET_N} validate(this, rules); ${LOCK} } check() { return isValid(this, rules); } ${FROM_FIELDS} }`,
  method: `class A { ${SET_N} this.#check(); ${LOCK} } #check() { return this.n; } get twice() { return 2 * this.#check(); } ${FROM_FIELDS} }`,
};

/** With short names, it looks just like a compiler's helpers. It is then in doubt, and has no `fromFields` to settle that. */
const isInDoubt = (name, tool) => name === 'validated' && tool.includes('minified');

// The helpers come from outside the module, so that a minifier cannot drop the calls.
globalThis.outside = {
  rules: {},
  validate() {},
  isValid: () => true,
  lodash: { set: (target, key, value) => (target[key] = value), get: (target, key) => target[key] },
};
const PREAMBLE =
  'const { rules, validate, isValid, lodash } = globalThis.outside; const _ = new WeakMap(); class Base {}';

async function* builds(sources, compile) {
  const named = Object.entries(sources).map(([name, source]) => [
    name,
    `export ${source.replaceAll(/\bA\b/g, `Of_${name}`)}`,
  ]);
  const together = await load(compile(`${PREAMBLE}\n${named.map(([, source]) => source).join('\n')}`));
  for (const [name, source] of named) {
    yield [name, together[`Of_${name}`]];
    yield [name, (await load(compile(`${PREAMBLE}\n${source}`)))[`Of_${name}`]];
  }
}

for (const [tool, compile] of Object.entries(COMPILERS)) {
  test(`${tool}: no class with private state counts as a value`, async () => {
    const values = [];
    for await (const [name, Class] of builds(PRIVATE, compile)) {
      if (isReadonly(new Class(1)) || equals(new Class(1), new Class(2))) values.push(`${name}: ${Class}`);
      else throws(() => clone(new Class(1)), PathError, { message: /nestbox saw/ });
    }
    same(values, []);
  });

  test(`${tool}: a class that only looks as if it had some is a value`, async () => {
    const refused = [];
    for await (const [name, Class] of builds(OPEN, compile)) {
      if (!isReadonly(new Class(1))) {
        if (!isInDoubt(name, tool)) refused.push(`${name}: ${Class}`);
        throws(() => clone(new Class(1)), PathError, { message: /fromFields|getter/ });
        continue;
      }
      yes(equals(clone(new Class(1)), new Class(1)), name);
      no(equals(new Class(1), new Class(2)), name);
      if (!Class.fromFields) continue;
      const copy = copyWith(new Class(1), { n: 2 });
      is(name === 'method' ? copy.twice : 2 * copy.n, 4, name);
    }
    same(refused, []);
  });
}

test.run();
