import { editDistance } from './edit-distance.js';
import { type Dictionary, isObject } from './objects.js';
import { formatPath } from './path-format.js';

/** What an option accepts. `demand` completes the sentence "The option must…". */
export interface OptionRule {
  accepts(value: unknown): boolean;
  readonly demand: string;
}

export type OptionRules<Options> = { readonly [Name in keyof Options]-?: OptionRule };

export const rule = (demand: string, accepts: OptionRule['accepts']): OptionRule => ({ demand, accepts });

export const ANY_VALUE: OptionRule = /* @__PURE__ */ rule('', () => true);
export const FLAG: OptionRule = /* @__PURE__ */ rule(
  'be true or false',
  (value) => typeof value === 'boolean',
);
export const LIMIT: OptionRule = /* @__PURE__ */ rule(
  'be a number, 0 or more',
  (value) => typeof value === 'number' && value >= 0,
);

export function oneOf(...choices: (string | boolean)[]): OptionRule {
  const spelt = choices.map((choice) => (typeof choice === 'string' ? `'${choice}'` : choice));
  return rule(`be ${spelt.slice(0, -1).join(', ')} or ${spelt.at(-1)}`, (value) =>
    choices.includes(value as string),
  );
}

const NO_OPTIONS = {};

/** The options of a public function, once each is known and valid. `undefined` counts as not given. */
export function checkedOptions<Options extends object>(
  caller: string,
  given: Options | undefined,
  rules: Readonly<Record<string, OptionRule>>,
): Options {
  // A number is the index that `rows.map(toArray)` passes.
  if (given === undefined || typeof given === 'number') return NO_OPTIONS as Options;
  if (!isObject(given) || Array.isArray(given)) {
    throw new TypeError(`${caller} takes its options as an object`);
  }
  for (const name of Object.keys(given)) {
    const known = rules[name];
    if (known?.accepts === undefined) throw unknownOption(caller, name, Object.keys(rules));
    const value = (given as Dictionary)[name];
    if (value !== undefined && !known.accepts(value)) {
      throw new TypeError(`The option ${name} must ${known.demand}`);
    }
  }
  return given;
}

function unknownOption(caller: string, name: string, known: string[]): TypeError {
  const meant = known.find((each) => editDistance(name.slice(0, 40).toLowerCase(), each.toLowerCase()) <= 1);
  const advice = meant ? `did you mean ${meant}?` : `remove it. The options are ${known.join(', ')}`;
  return new TypeError(`${caller} has no option ${formatPath([name])}; ${advice}`);
}
