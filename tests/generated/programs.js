// A program is a generated value and one call that takes it.
import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import { PASSWORD, smallValues, values } from './values.js';
import { worldFor } from './world.js';

const accessor = (path) => path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');

const nested = (path) => path.reduceRight((inner, key) => `{ ${key}: ${inner} }`, 'y');

/** `root` is the whole value. `x` is a part of it, and `y` may be a part of it too. */
function programOf(entry, { call, value, placeAt, split, other, otherAt }) {
  const { places } = value;
  const place = places[placeAt % places.length];
  const start = place.path.slice(0, split % Math.max(1, place.path.length));
  const path = place.path.slice(start.length);
  const part = otherAt === null ? undefined : places[otherAt % places.length];
  // `copyWith` replaces a whole field, so its patch reaches a secret only in the next level.
  const reachesSecret = place.isSecret && (!call.includes('patch') || path.length === 1);
  // A section has left its configuration if it is put into another container. So has a value object that is read
  // through data around the configuration, since frozen data hands it out as itself.
  const isHeldValueObject = value.source.includes('db: new Value') && place.kinds.length > 2;
  const hasLeft = start.length > 0 && (call.startsWith('new ') || isHeldValueObject);
  const isMasked = entry.masks && reachesSecret && !hasLeft;
  const y = isMasked ? `'${PASSWORD}'` : part ? `root${accessor(part.path)}` : other.source;
  const setup = [
    `const twin = () => (${value.source})${accessor(start)};`,
    `const root = ${value.source};`,
    `const x = root${accessor(start)};`,
    `const path = ${JSON.stringify(path)};`,
    `const y = ${y};`,
    `const patch = ${nested(path)};`,
  ];
  return { entry, call, setup, path, kinds: place.kinds };
}

const choicesFor = ({ calls }) => ({
  call: fc.constantFrom(...calls),
  placeAt: fc.nat(59),
  split: fc.oneof(fc.constant(0), fc.nat(3)),
  other: smallValues,
  otherAt: fc.oneof({ arbitrary: fc.constant(null), weight: 3 }, { arbitrary: fc.nat(59), weight: 1 }),
});

export const programsFor = (entry) =>
  fc.record({ value: values, ...choicesFor(entry) }).map((choices) => programOf(entry, choices));

/** Programs, each with an earlier one that makes another call on another part of the same value. */
export const programPairsFor = (entry, earlierEntry) =>
  fc
    .tuple(values, fc.record(choicesFor(entry)), fc.record(choicesFor(earlierEntry)))
    .map(([value, choices, earlier]) => ({
      ...programOf(entry, { value, ...choices }),
      earlier: programOf(earlierEntry, { value, ...earlier }),
    }));

/** The source of a program, without the lines that its call does not need. */
export function sourceOf({ setup, call, earlier }) {
  const [, root] = setup;
  function linesOf(lines, last) {
    const isUsed = (line, later) => new RegExp(`\\b${line.split(' ')[1]}\\b`).test(later.join());
    return lines.reduceRight((later, line) => (isUsed(line, later) ? [line, ...later] : later), [`${last};`]);
  }
  const rest = (program) => linesOf(program.setup, program.call).filter((line) => line !== root);
  const before = earlier ? [`{ ${rest(earlier).join(' ')} }`] : [];
  return [root, ...before, ...rest({ setup, call })].join('\n');
}

/**
 * Runs the set-up of a program with one build, and gives its inputs and its `call`. Gives nothing if the set-up fails,
 * as when a configuration would hold a cycle. `earlierRun` lends its classes and its `root`.
 */
export function prepare(program, library, earlierRun) {
  const world = earlierRun?.world ?? worldFor(library);
  const setup = earlierRun ? program.setup.with(1, '') : program.setup;
  const body = `${setup.join('\n')}\nreturn { root, x, y, patch, call: () => [${program.call}] };`;
  const scopes = [earlierRun ? { root: earlierRun.root } : {}, world.names, library];
  const scopeOf = (name) => scopes.find((scope) => Object.hasOwn(scope, name));
  const names = [...new Set(body.match(/\w+/g))].filter(scopeOf);
  try {
    const run = compileFunction(body, names)(...names.map((name) => scopeOf(name)[name]));
    const lacksMethod = program.call.startsWith('x.') && !(run.x instanceof library[program.entry.Class]);
    return lacksMethod ? undefined : { ...run, world };
  } catch (error) {
    // A mistake in the generator must not pass for a value that cannot be made.
    if (error instanceof SyntaxError || (error instanceof ReferenceError && 'copyWith' in library)) {
      throw error;
    }
    return undefined;
  }
}

/** What a call gives, as `{ result }` or `{ error }`. */
export async function outcomeOf(program, { call }) {
  try {
    const [result] = call();
    return { result: program.call.startsWith('collect(') ? await result : result };
  } catch (error) {
    return { error };
  }
}
