import type { Key } from '../core/objects.js';
import { idOf, idsAlong } from '../core/path-format.js';
import { valueAt } from '../paths/access.js';
import { setAt } from '../paths/edit.js';
import type { StandardSchema } from '../shape/standard-schema.js';
import { typeOf } from '../shape/value-types.js';
import { copyOf } from '../tree/layer-copy.js';
import type { Draft } from './draft.js';
import type { AppliedChoice } from './origins.js';
import { printsAs } from './readings.js';
import { SCALARS } from './scalars.js';
import { MAX_ROUNDS, validate, type Verdict } from './validate.js';

// A schema that cannot be inspected gets each text as it is first. If it accepts the text, that may still be the
// wrong reading: a fallback may have replaced it, or a union may take numbers too. A few more validations tell.

const JUNK = /* @__PURE__ */ Symbol('no schema asks for this');

type Change = readonly [path: readonly Key[], value: unknown];

export function convertAcceptedTexts(verdict: Verdict, draft: Draft, schema: StandardSchema): Verdict {
  if (verdict.refusals !== undefined) return verdict;
  const isTakenAsText = ({ choice, path }: AppliedChoice): boolean =>
    typeof choice.current === 'string' && valueAt(draft.data, path) === choice.current;
  const texts = draft.origins.choicesWithin().filter(isTakenAsText);
  const junk = texts.map(({ path }): Change => [path, JUNK]);
  const withJunk = tryChanges(junk, draft, schema);

  const conversions = texts.flatMap(({ choice, path }): Change[] => {
    const text = choice.current as string;
    const output = valueAt(verdict.value, path);
    const fallback = valueAt(withJunk.value, path);
    const takesJunk = withJunk.accepted.has(path);
    const mayBeUnion = !takesJunk && output === text;
    const mayBeFallback = takesJunk && output !== text && fallback !== JUNK && isSameOutput(output, fallback);
    const fits = (value: unknown): boolean =>
      mayBeUnion ? printsAs(value, text) : mayBeFallback && typeOf(value) === typeOf(fallback);
    const value = Object.values(SCALARS)
      .map(({ read }) => read(text.trim()))
      .find((each) => each !== undefined && fits(each));
    return value === undefined ? [] : [[path, value]];
  });
  const converted = tryChanges(conversions, draft, schema);
  return converted.accepted.size > 0 ? { value: converted.value } : verdict;
}

type Outcome = { value?: unknown; accepted: Set<readonly Key[]> };

/** Validates the draft with those of the changes that the schema accepts. */
function tryChanges(changes: Change[], draft: Draft, schema: StandardSchema): Outcome {
  for (let round = 0; round < MAX_ROUNDS && changes.length > 0; round++) {
    const data = copyOf(draft.data) as object;
    for (const [path, value] of changes) setAt(data, path, value);
    const { value, refusals } = validate(schema, data);
    if (refusals === undefined) return { value, accepted: new Set(changes.map(([path]) => path)) };

    const refused = new Set(refusals.map(({ path }) => idOf(path)));
    const isInRefused = ([path]: Change): boolean => idsAlong(path).some((id) => refused.has(id));
    const others = changes.filter(([path]) => !refused.has(idOf(path)));
    changes = others.length < changes.length ? others : others.filter((change) => !isInRefused(change));
  }
  return { accepted: new Set() };
}

function isSameOutput(first: unknown, second: unknown): boolean {
  return typeOf(first) === typeOf(second) && String(first) === String(second);
}
