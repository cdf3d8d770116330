import { attempt } from '../../core/calls.js';
import type { Key } from '../../core/objects.js';
import { idOf, idsAlong } from '../../core/path-format.js';
import { MAX_ROUNDS, validate } from '../../input/validate.js';
import { hasValueAt } from '../../paths/access.js';
import { setAt } from '../../paths/edit.js';
import type { StandardSchema } from '../../shape/standard-schema.js';
import { copyOf } from '../../tree/layer-copy.js';

/** A path in the input of a trial, and the values to try there, best first. `undefined` leaves the key out. */
export interface Slot {
  readonly path: readonly Key[];
  readonly values: readonly unknown[];
}

export interface SchemaTrial {
  readonly output: unknown;
  /** The position of the value that the schema accepted, for each slot. */
  readonly accepted: number[];
}

/** Validates `base` with a value in each slot, and tries the next wherever the schema refuses. Nothing if it refuses all. */
export function trialOf(
  schema: StandardSchema,
  base: unknown,
  slots: readonly Slot[],
): SchemaTrial | undefined {
  const accepted = slots.map(() => 0);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    // The holder lets a slot be the root.
    const holder = { input: copyOf(base) };
    slots.forEach(({ path, values }, index) => {
      const value = copyOf(values[accepted[index]!]);
      if (value !== undefined || hasValueAt(holder.input, path)) setAt(holder, ['input', ...path], value);
    });
    // A step that is async, and that the real input has not reached, makes this throw.
    const { value, refusals } = attempt(() => validate(schema, holder.input as object)) ?? { refusals: [] };
    if (refusals === undefined) return { output: value, accepted };

    const refused = new Set(refusals.map(({ path }) => idOf(path)));
    const around = new Set(refusals.flatMap(({ path }) => idsAlong(path)));
    const open = [...slots.keys()].filter((index) => accepted[index]! < slots[index]!.values.length - 1);
    const named = open.filter((index) => around.has(idOf(slots[index]!.path)));
    // A refinement of a whole object does not say which key it minds.
    const moving =
      named.length > 0
        ? named
        : open.filter((index) => idsAlong(slots[index]!.path).some((id) => refused.has(id)));
    if (moving.length === 0) return undefined;
    for (const index of moving) accepted[index]!++;
  }
  return undefined;
}

const NEXT_IN_CLASS: Record<string, string | undefined> = { 9: '1', f: 'a', F: 'A', z: 'g', Z: 'G' };

/** Digits stay digits, and hexadecimal letters stay so. */
const nextCharacter = (character: string): string =>
  NEXT_IN_CLASS[character] ??
  (/[\da-z]/i.test(character) ? String.fromCharCode(character.charCodeAt(0) + 1) : 'q');

/** Values like this one, for a schema that checks the form. The first ones differ everywhere, and the others near the end. */
export function valuesLike(value: unknown): { whole: unknown[]; partial: unknown[] } {
  if (!/^(string|number|bigint)$/.test(typeof value)) return { whole: [], partial: [] };
  const text = String(value);
  const rotated = text.replace(/[\p{L}\d]/gu, nextCharacter);
  const scrambled = rotated.replace(/[^\da-z]/gi, (mark) => (mark === '_' ? '-' : '_'));
  const nearEnd = text.replace(/[\p{L}\d](?=[^\p{L}\d]*$)/u, nextCharacter);
  const read = typeof value === 'string' ? String : typeof value === 'number' ? Number : BigInt;
  const others = (texts: string[]): unknown[] =>
    texts.filter((each) => each !== text).map((each) => read(each));
  return {
    whole: others(typeof value === 'string' ? [`${scrambled}q`, rotated] : [rotated]),
    partial: others([nearEnd]),
  };
}
