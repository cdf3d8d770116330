import { constructorOf } from '../../classes.js';
import type { Method } from '../../objects.js';
import { codeOf } from '../../source-text.js';
import { Code } from './code.js';

/** The code of one class, without that of its base classes. */
export interface ClassCode {
  /** The constructor and the fields. */
  readonly setup: Code;
  readonly methods: Code[];
  readonly statics: Code[];
  /** The whole declaration, and the methods that were added to it. */
  readonly text: string;
  /** Whether it has `toJSON` or a getter. */
  readonly canBeTried: boolean;
}

export function functionsOn(holder: object): [key: string | symbol, member: Method, isGetter: boolean][] {
  return Reflect.ownKeys(holder).flatMap((key) => {
    const { value, get, set } = Object.getOwnPropertyDescriptor(holder, key)!;
    const members =
      key === 'constructor' ? [] : [value, get, set].filter((each) => typeof each === 'function');
    return members.map((member): [string | symbol, Method, boolean] => [key, member, member === get]);
  });
}

export function classCodeOf(prototype: object): ClassCode {
  const Class = constructorOf(prototype);
  const whole = Class === undefined ? '' : codeOf(Class);
  const members = functionsOn(prototype);
  const [methods, statics] = [members, functionsOn(Class ?? {})].map((functions) =>
    functions.map(([, member]) => new Code(codeOf(member))),
  ) as [Code[], Code[]];
  const setup = [...methods, ...statics].reduce((rest, { text }) => rest.replace(text, ';'), whole);
  // The name in the source counts. A bundler may have given the class its first name back.
  const name = /^(?:class|function) (?!extends\b)([\w$]+)/.exec(whole)?.[1] ?? Class?.name;
  const text = [whole, ...methods.map((method) => method.text)].join(';');
  const canBeTried = members.some(([key, , isGetter]) => isGetter || key === 'toJSON');
  return { setup: new Code(setup, name), methods, statics, text, canBeTried };
}
