// The laws. Each takes a program and a build, and gives nothing, 'skipped', or a failure.
import { inspect } from 'node:util';
import { childrenOf, describe, describeError, isHandle, isSecret } from './describe.js';
import { outcomeOf, prepare } from './programs.js';
import { PASSWORD } from './values.js';

const broken = (sort, before, after) => ({ sort, details: `// ${sort}\n//   ${before}\n//   ${after}` });

const spelt = (outcome, library) =>
  'error' in outcome
    ? describeError(outcome.error)
    : describe(outcome.result, library, { showsProtection: true });

/** 1. After an error, the input is as it was, and the same call fails in the same way again. */
async function errorsChangeNothing(program, run, library) {
  const inputs = () => describe([run.root, run.y], library, { showsProtection: true });
  const before = inputs();
  const first = await outcomeOf(program, run);
  if (!('error' in first)) return undefined;
  if (inputs() !== before) return broken('the call failed, and changed its input', before, inputs());
  const [once, again] = [first, await outcomeOf(program, run)].map((outcome) => spelt(outcome, library));
  return once === again ? undefined : broken('the same call ended in another way', once, again);
}

/** The objects that can be reached from `value` through read-only data, or that are frozen data or views. */
function readOnlyParts(value, library, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value) || library.isMissing(value)) return [];
  seen.add(value);
  if (isSecret(value) || isHandle(value, library)) return [];
  const children = childrenOf(value).map(([, child]) => child);
  if (!library.isReadonly(value)) return children.flatMap((child) => readOnlyParts(child, library, seen));
  return library.readonly(value) === value && !('n' in value && Object.isExtensible(value))
    ? [value]
    : children;
}

/**
 * 2. No function changes anything that it reached through read-only data. The exceptions:
 * - A handle or an opaque value stays writable.
 * - An instance that the caller holds directly is the caller's own, so `set(p, 'y', 2)` may add a field to it.
 *   So is one in a writable copy of read-only data, such as a bag.
 * - A live view shows a write that went to its source by another way. So only `x` is watched, and not `y`.
 */
async function readOnlyDataStays(program, run, library) {
  const parts = readOnlyParts(program.entry.writes ? run.x : [run.root, run.y], library);
  const watched = () => describe(program.entry.writes ? parts : run.root, library, { skipsHandles: true });
  const before = watched();
  await outcomeOf(program, run);
  if (program.entry.writes && program.call.startsWith('new ')) return undefined;
  const showsLaterWrites =
    program.entry.writes && program.setup.some((line) => line.startsWith('const y = root'));
  return watched() === before || showsLaterWrites
    ? undefined
    : broken('read-only data changed', before, watched());
}

/**
 * 3. A result that TypeScript types as a class is an instance of that class. The exceptions:
 * - With the empty path, `update` returns what its callback made, and a spread drops the class.
 * - `frozen` and `readonly` of a container are typed as its data. So are `update`, `without` and `copyWith` of a bag.
 */
async function classesAreKept(program, { x, ...run }, library) {
  const { result, error } = await outcomeOf(program, run);
  const { entry, call, path } = program;
  const named = /^(?:hydrate\((From\w+)|new (\w+)\(x\)|(\w+)\.fromJSON)/.exec(call)?.findLast(Boolean);
  let Class = named && { ...library, ...run.world.names }[named];
  const isCopyOfX = entry.keepsClass || /^x\.(with|without|merge|clone|set)\(|^hydrate\(x/.test(call);
  if (isCopyOfX && typeof x === 'object' && x !== null && !library.isMissing(x)) {
    const isBag = x instanceof library.RecursiveArrayAccess;
    const isData = /^(frozen|readonly)/.test(call) ? isBag || x instanceof library.ReadOnlyMap : isBag;
    const isReplaced = call.includes('() => y') && path.length === 0;
    if (!isReplaced && (!isData || !entry.keepsClass)) Class = Object.getPrototypeOf(x)?.constructor;
  }
  if (error || !Class || result instanceof Class) return undefined;
  return broken('the class was dropped', Class.name, describe(result, library));
}

/**
 * 4. No output has a secret's text, apart from `reveal` and `toOptions`. The exception is plain data that is made from a
 * configuration, as by a spread, `merge` or `frozen`. It keeps each secret, but forgets the secret paths. So does
 * a value object that is read from a configuration inside frozen data.
 */
async function secretsStayHidden(program, run, library) {
  const outcome = await outcomeOf(program, run);
  if (program.entry.reveals && 'result' in outcome) return undefined;
  const outputs = [outcome.result, outcome.error, run.root];
  const printed = [
    describe(outputs, library, { reveals: false }),
    inspect(outputs, { depth: 12 }),
    JSON.stringify(outcome.error?.issues),
  ].find((text) => text?.includes(PASSWORD));
  return printed && broken('a secret was printed', PASSWORD, printed);
}

/**
 * 5. A result does not depend on earlier calls that were given other data. The exceptions:
 * - Declarations such as `opaqueClass` last.
 * - The path in an error is the one by which a shared object was read last.
 * - A value object takes no new field once frozen data has taken it.
 * - `jsonLastError` tells of the call before it.
 */
async function earlierCallsDoNotMatter(program, run, library) {
  const earlierRun = prepare(program.earlier, library);
  if (earlierRun === undefined) return 'skipped';
  await outcomeOf(program.earlier, earlierRun);
  const laterRun = prepare(program, library, earlierRun);
  if (laterRun === undefined) return broken('the set-up failed after an earlier call', '', '');
  const texts = [await outcomeOf(program, run), await outcomeOf(program, laterRun)].map(
    (outcome) =>
      outcome.error?.name ?? describe(outcome.result, library, { showsProtection: !program.entry.writes }),
  );
  const isClosedNow =
    program.entry.writes &&
    texts[1] === 'ReadOnlyError' &&
    program.kinds.some((kind) => /value|from|subclass|partly/.test(kind));
  return texts[0] === texts[1] || isClosedNow
    ? undefined
    : broken('an earlier call changed the result', ...texts);
}

/** The paths of the strings and numbers that can be read from a container, with each value. */
function readableLeaves(value, library, path = [], ancestors = []) {
  if (typeof value === 'string' || Number.isFinite(value)) return [[path, value]];
  if (typeof value !== 'object' || value === null || library.isMissing(value) || ancestors.includes(value)) {
    return [];
  }
  if (isSecret(value) || isHandle(value, library)) return [];
  // The keys of a Map are written as names, so only its values are compared.
  const children = childrenOf(value).filter(([key]) => !(value instanceof Map) || key === 'value');
  return children.flatMap(([key, child]) =>
    readableLeaves(child, library, [...path, key], [...ancestors, value]),
  );
}

/**
 * 6. After a write succeeds, each key, item and entry that reads back is in `toArray`, `stringify` and `JSON.stringify`
 * of the container, or they throw. Symbol keys, functions and `undefined` aside.
 */
async function whatReadsBackIsExported(program, run, library) {
  const { result, error } = await outcomeOf(program, run);
  const isContainer = (value) =>
    value instanceof library.ReadOnlyMap || value instanceof library.RecursiveArrayAccess;
  for (const container of error ? [] : [result, run.x].filter(isContainer)) {
    for (const write of [library.toArray, library.stringify, JSON.stringify]) {
      const outcome = await outcomeOf({ call: '' }, { call: () => [write(container)] });
      if ('error' in outcome) continue;
      const data = typeof outcome.result === 'string' ? JSON.parse(outcome.result) : outcome.result;
      const exported = readableLeaves(data, library).map(([, value]) => value);
      for (const [path, value] of readableLeaves(container, library)) {
        if (!exported.includes(value)) {
          return broken(`${write.name} lost a value`, path.join('.'), describe(data, library));
        }
        exported.splice(exported.indexOf(value), 1);
      }
    }
  }
  return undefined;
}

const prepared = (law) => (program, library) => {
  const run = prepare(program, library);
  // Vue cannot read a handle in a frozen field, as the page of pitfalls says.
  const isUsable = run !== undefined && !describe(run.root, library).startsWith('unreadable');
  return isUsable ? law(program, run, library) : 'skipped';
};

export const LAWS = {
  'after an error, nothing has changed': prepared(errorsChangeNothing),
  'read-only data stays as it is': prepared(readOnlyDataStays),
  'a result keeps its class': prepared(classesAreKept),
  'no output has a secret': prepared(secretsStayHidden),
  'what reads back is exported': prepared(whatReadsBackIsExported),
};

export const LAW_OF_EARLIER_CALLS = prepared(earlierCallsDoNotMatter);
