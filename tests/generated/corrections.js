// The differences from the last release that are meant. Empty this list when a release is made.
// `covers` gets the function's `name`, the program's `source`, its `x` spelt out as `subject`, the `aspect` that differs,
// and that aspect `before` and `now`.

const EDIT = /^(update|without|copyWith|ReadOnlyMap\.with(out)?)$/;
const VALUE_OBJECT = /new (Value|Shallow|FromFields|Subclass|FromJson|Partly)\(|immutable\(/;
const HELD_AS_ITSELF = new RegExp(`${VALUE_OBJECT.source}|opaque\\(`);
const IN_VUE = new RegExp(`\\b(ref|reactive)\\(.*(${VALUE_OBJECT.source})`, 's');
const SECRET_THAT_WAS_LOST = /c\.db|without\('db|(new \w+|immutable)\(.*(secret|loadConfig)\(|a: loadConfig/;
const CONFIGURATION_IN_DATA = /(cyclic|frozen|new \w+)\(.*loadConfig.*(secret\(|secrets: \[')/s;
const PLAIN = /^(Object|Array)\(/;

const fails = (outcome, Class = '') => outcome.startsWith(`throws ${Class}`);
const sharedParts = (outcome) => String(outcome.match(/#\d+/g));
const count = (outcome, part) => outcome.split(part).length;

export const CORRECTIONS = [
  {
    reason: 'A path no longer writes to an instance that read-only data holds as itself.',
    covers: ({ name, source, now }) =>
      /(set|remove|ensure|delete|update|with|without)$/.test(name) &&
      HELD_AS_ITSELF.test(source) &&
      fails(now, 'ReadOnlyError'),
  },
  {
    reason: "A value object counts as one behind Vue's Proxy too. That used to depend on earlier calls.",
    covers: ({ name, source, aspect }) =>
      IN_VUE.test(source) &&
      (aspect.includes('parts') || EDIT.test(name) || /^(isReadonly|hydrate)$/.test(name)),
  },
  {
    reason: 'An invalid Date is a JsonError, and not null.',
    covers: ({ source, now }) => source.includes('Date(NaN)') && fails(now, 'JsonError'),
  },
  {
    reason: 'without refuses a path to an entry of a Map or Set, which it cannot remove.',
    covers: ({ name, source, before, now }) =>
      name.endsWith('without') &&
      /new (Map|Set|Registry|URLSearchParams)\(/.test(source) &&
      !fails(before) &&
      fails(now, 'PathError'),
  },
  {
    reason: 'An instance at the root keeps its class, or is refused. It used to come back as plain data.',
    covers: ({ name, subject, before, now }) =>
      /^(update|without)$/.test(name) &&
      (/^(Ordinary|Shallow|Stack|Immutable)\(/.test(subject) ||
        (PLAIN.test(before) && !PLAIN.test(now) && !fails(now)) ||
        (PLAIN.test(before) &&
          !PLAIN.test(subject) &&
          !/^(ReadOnlyMap|Settings|RecursiveArrayAccess)/.test(subject))),
  },
  {
    reason:
      'copyWith of a container, or of a part of one, does what update does. Other plain data keeps its cycles.',
    covers: ({ name, source, subject }) =>
      name === 'copyWith' &&
      /ReadOnlyMap|Settings|RecursiveArrayAccess|loadConfig|cyclic/.test(source) &&
      /^(Object|ReadOnlyMap|Settings|RecursiveArrayAccess)\(/.test(subject),
  },
  {
    reason: "A copy that would lose a subclass's field is refused.",
    covers: ({ name, source, now }) =>
      (EDIT.test(name) || name === 'hydrate') && source.includes('new Subclass') && fails(now, 'PathError'),
  },
  {
    reason:
      'A secret path goes with a secret that moves, and into an instance. An object that needs other paths is copied.',
    covers: ({ source, aspect, before, now }) =>
      SECRET_THAT_WAS_LOST.test(source) &&
      (count(now, 'secret(') > count(before, 'secret(') ||
        count(now, '"hunter2"') < count(before, '"hunter2"') ||
        fails(now, 'PathError') ||
        /secret: true|holds a secret/.test(now) ||
        aspect.includes('shared')),
  },
  {
    reason: 'Inside frozen data, a section with secrets is a view, so that it keeps its secret paths.',
    covers: ({ source, before, now }) =>
      CONFIGURATION_IN_DATA.test(source) &&
      !fails(now) &&
      count(now, 'secret(') === count(before, 'secret(') &&
      sharedParts(now) !== sharedParts(before),
  },
  {
    reason: 'The clone of a ReadOnlyMap copies an instance inside a value object, or says that it cannot.',
    covers: ({ source }) =>
      /ReadOnlyMap|Settings|loadConfig/.test(source) &&
      source.includes('clone(') &&
      /new (Value|Shallow|FromFields|Subclass|FromJson|Partly)\(.*(Ordinary|Private|WeakMap|Registry|Stack|Shallow|readonly\()/.test(
        source,
      ),
  },
  {
    reason:
      'hydrate sets the field of a partly frozen instance, lets fromJSON check a merge, and takes a converter.',
    covers: ({ name, source, subject }) =>
      name === 'hydrate' &&
      (/new Partly.*\bb: /s.test(source) ||
        /new FromJson.*merge: true/s.test(source) ||
        subject === 'function'),
  },
];
