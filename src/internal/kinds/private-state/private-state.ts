import { attempt, whileRunning } from '../../calls.js';
import { classNameOf, classPrototypes, constructorOf, isPlatformClass, labelOf } from '../../classes.js';
import { nodeModule } from '../../host.js';
import { type Method, methodOf, ownKeys } from '../../objects.js';
import { codeOf } from '../../source-text.js';
import { builtinOf, isDomExceptionClass } from '../builtins.js';
import { type ClassFacts, factsAbout, type Kind } from '../class-facts.js';
import { classOf, hasFromFields } from '../from-fields.js';
import { isClassInstance, kindOf } from '../kinds.js';
import { copyProperties, withPrototypeOf } from '../shallow-copy.js';
import { functionsOn } from './class-code.js';
import { callsPrivateMethod, type Evidence, evidenceIn, type Findings } from './evidence.js';

const UNLISTABLE: Evidence = { grade: 'certain', name: 'contents that cannot be listed' };
const PLATFORM_BASE: Evidence = {
  grade: 'certain',
  name: "a base class of the platform's with state of its own",
};
const FAILED_TRIAL: Evidence = {
  grade: 'certain',
  name: 'a getter or toJSON that answers differently for a copy',
};

/** Classes whose readers are being tried. A reader may pass its object to nestbox, which then asks again. */
const examining = new Set<object>();

/** Whether an instance keeps state where copying its properties would not reach. */
export function hasPrivateState(instance: object, kind = kindOf(instance), facts?: ClassFacts): boolean {
  return privateStateOf(instance, kind, facts) !== undefined;
}

/** For an error: what nestbox saw in an instance that has private state, and what settles it if that was misread. */
export function explainPrivateState(instance: object): string {
  const { grade, name } = privateStateOf(instance, kindOf(instance))!;
  const Class = labelOf(classOf(instance));
  const seen = `it has private state: nestbox saw ${name} in ${Class}`;
  if (grade === 'certain') return seen;
  return ownKeys(instance).length === 0
    ? `${seen}, and the instance has no fields that could hold its state`
    : `${seen} (if its fields are all the state that it has, add static fromFields)`;
}

/** For an instance with no private state: whether a copy of it works only if its constructor has made it. */
export function needsItsConstructor(instance: object, kind: Kind, facts?: ClassFacts): boolean {
  const grade = isClassInstance(instance, kind)
    ? findingsAbout(instance, kind, facts).evidence?.grade
    : undefined;
  return grade === 'methods' || grade === 'doubtful';
}

function privateStateOf(instance: object, kind: Kind, facts?: ClassFacts): Evidence | undefined {
  if (kind === 'weak') return UNLISTABLE;
  if (!isClassInstance(instance, kind)) return undefined;
  const { evidence, readers } = findingsAbout(instance, kind, facts);
  if (evidence === undefined && readers.length === 0) return undefined;
  if (evidence?.grade === 'certain') return evidence;

  const prototype: object = Object.getPrototypeOf(instance);
  const isInDoubt = evidence !== undefined && evidence.grade !== 'methods';
  const isSettled = !isInDoubt || (hasFromFields(prototype.constructor) && ownKeys(instance).length > 0);
  if (!isSettled && evidence.grade === 'doubtful') return evidence;
  const toJSON = evidence?.grade === 'cache' ? methodOf(instance, 'toJSON') : undefined;
  const tried = toJSON === undefined ? readers : [...readers, toJSON];
  if (tried.length === 0) return isSettled ? undefined : evidence;
  if (examining.has(prototype)) return undefined;

  // What a twin shows is true of this instance alone, so the answer is not kept.
  const differs = isInDoubt ? answersDifferently : answersOnlyForOriginal;
  const hasFailed = whileRunning(examining, prototype, () => {
    const twin = twinOf(instance, kind);
    return tried.some((read) => differs(read, instance, twin));
  });
  return hasFailed ? FAILED_TRIAL : undefined;
}

/** The real object is left alone as long as the twin has an answer. */
function answersOnlyForOriginal(read: Method, instance: object, twin: object): boolean {
  return attempt(() => read.call(twin)) === undefined && attempt(() => read.call(instance)) !== undefined;
}

function answersDifferently(read: Method, instance: object, twin: object): boolean {
  const jsonOf = (subject: object): unknown => attempt(() => JSON.stringify(read.call(subject)));
  return jsonOf(twin) !== jsonOf(instance) || answersOnlyForOriginal(read, instance, twin);
}

/** Another object with the same prototype and properties: all that a copy can have. */
export function twinOf(instance: object, kind: Kind): object {
  const twin = withPrototypeOf(instance, builtinOf(kind).copy(instance));
  copyProperties(instance, Reflect.ownKeys(instance), twin, (value) => value);
  return twin;
}

function findingsAbout(instance: object, kind: Kind, facts = factsAbout(instance)): Findings {
  facts.privateState ??= readClasses(instance, kind);
  return facts.privateState;
}

function readClasses(instance: object, kind: Kind): Findings {
  // The state of a built-in base class, such as a Map's entries, is known and can be copied.
  const chain = classPrototypes(instance).slice(0, kind === 'instance' ? undefined : -1);
  // An EventTarget has listeners that no property shows. Node's EventEmitter has none, and a DOMException can be copied.
  const isEmitter = (link: object): boolean =>
    classNameOf(link) === 'EventEmitter' && constructorOf(link) === nodeModule('events')?.EventEmitter;
  const own = chain.filter((link) => !isEmitter(link) && !isDomExceptionClass(link));
  const isClosed = (link: object): boolean =>
    (/^Event(Target)?$/.test(classNameOf(link)) || chain.some(isDomExceptionClass)) && isPlatformClass(link);
  if (own.some(isClosed)) return { evidence: PLATFORM_BASE, readers: [] };

  // Only readers are tried, since any other method may have effects.
  const readers = own.flatMap(functionsOn).flatMap(([key, member, isGetter]) => {
    const code =
      isGetter || key === 'toJSON' || key === 'toString' || key === 'valueOf' ? codeOf(member) : '';
    return /[(,=]this[,)]/.test(code) && !callsPrivateMethod(code) ? [member] : [];
  });
  return { evidence: evidenceIn(own), readers };
}
