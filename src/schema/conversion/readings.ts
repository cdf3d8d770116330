import { attempt } from '../../internal/calls.js';
import { commonKindOf, isPlainKind } from '../../internal/kinds/kinds.js';
import { mapChildren } from '../../internal/kinds/records.js';
import type { SchemaPart } from '../schema-part.js';
import type { Shape } from '../shape.js';
import { type ScalarType, type Type, typeOf } from '../value-types.js';
import { Choice } from './choice.js';
import { complaintAbout, isForSchemaToSay, SCALARS } from './scalars.js';

// A text may be read as a number, a boolean, a bigint, a date, a URL, `null`, a list, an object or itself, and
// blank text as "not given", which is `undefined` here. This file puts those readings in order.
//
// Without a schema, the first reading that has the type of the default is the value. With one, the order is only
// a proposal: `resolve.ts` validates the first, and moves on to the next wherever the schema refuses.

/** How one source of input writes its values. */
export interface Notation {
  /** The list or object that one text spells, with a `Text` for each string in it. */
  structureOf?(text: string): unknown;
  /** Why a text spells no list or object of the wanted types. */
  complaintAbout?(text: string, types: readonly Type[]): string;
  /** Whether it has numbers and booleans of its own, so that a string was chosen to be one. */
  readonly hasTypes?: boolean;
}

/** For a text that has been split off a list already. */
export const ITEM: Notation = {};

/** The only reading of a text that fits no type, where there is no schema to judge it. */
export const UNREADABLE: unique symbol = /* @__PURE__ */ Symbol('unreadable');

/** A number comes before a boolean, since `1` spells a number exactly. */
const ORDER: readonly Type[] = ['number', 'bigint', 'boolean', 'date', 'url', 'array', 'object'];

/** A piece of input that is yet to get its type. */
export class Text {
  private shape: Shape | undefined;
  private choice: Choice | undefined;

  constructor(
    readonly text: string,
    readonly notation: Notation,
  ) {}

  /** Its value, or the `Choice` among its readings where there is a schema to choose or a complaint to make. */
  readAt(shape: Shape): unknown {
    const { schema } = shape;
    // A schema that takes anything would let such a text pass too.
    const isLeftOpen =
      schema?.takesAnything && !schema.isIncomplete && !schema.transforms && !schema.isBelowPreprocess;
    if (schema === undefined || (isLeftOpen && shape.isOnlyGuide && needsScalar(shape))) {
      const value = readingLike(this, shape);
      return value === UNREADABLE ? new Choice([value], () => this.complaint(shape)) : value;
    }
    // Where the schema has one plain type or nothing, there is no other reading to keep at hand.
    const only = schema.isPlain && this.text.trim() !== '' ? onlyReading(this, shape) : undefined;
    if (only !== undefined) return only;
    if (this.shape !== shape) {
      this.choice = new Choice(readingsForSchema(this, shape, schema), () => this.complaintAt(shape));
      this.shape = shape;
    }
    return this.choice;
  }

  isNotGivenAt(shape: Shape): boolean {
    const reading = this.readAt(shape);
    return (reading instanceof Choice ? reading.current : reading) === undefined;
  }

  /** Why the text has no type that is wanted. Nothing if it has one, or if only the schema can tell. */
  private complaintAt(shape: Shape): string | undefined {
    const { schema } = shape;
    if (schema && (this.text.trim() === '' || conversions(this, shape, schema).length > 0)) return undefined;
    return isForSchemaToSay(shape) ? undefined : this.complaint(shape);
  }

  private complaint(shape: Shape): string {
    const notation = shape.wants('array') || shape.wants('object') ? this.notation : ITEM;
    return notation.complaintAbout?.(this.text, shape.types) ?? complaintAbout(this.text, shape);
  }
}

/** A copy of plain data with a `Text` in place of each string. */
export function withTexts(value: unknown, notation: Notation): unknown {
  if (typeof value === 'string') return new Text(value, notation);
  return isPlainKind(commonKindOf(value)) ? mapChildren(value, (child) => withTexts(child, notation)) : value;
}

function onlyReading(given: Text, { types, isUnknown }: Shape): unknown {
  if (isUnknown || (types.length === 1 && types[0] === 'string')) return given.text;
  return types.length === 1 ? SCALARS[types[0] as ScalarType]?.read(given.text.trim()) : undefined;
}

function readingLike(given: Text, shape: Shape): unknown {
  if (shape.isUnknown) return given.text;
  for (const type of shape.types) {
    if (type === 'string') return given.text;
    if (given.text.trim() === '') return undefined;
    const value = readAs(type, given);
    if (value !== undefined) return value;
  }
  return shape.isOnlyGuide && !needsScalar(shape) ? given.text : UNREADABLE;
}

/** An earlier layer's type is a hint, except that `flase` must not take the place of a boolean, or `80a` of a number. */
const needsScalar = (shape: Shape): boolean => shape.wants('boolean') || shape.wants('number');

function* readingsForSchema(given: Text, shape: Shape, schema: SchemaPart): Generator<unknown> {
  const { text, notation } = given;
  const trimmed = text.trim();
  const takesText = shape.isUnknown || shape.wants('string');

  if (schema.literals.includes(text)) {
    yield text;
    return;
  }
  if (trimmed === '') {
    const isForSchema = takesText || schema.preprocess !== undefined;
    yield* isForSchema ? [text, undefined] : [undefined, text];
    return;
  }

  if (isForStep(text, schema, takesText)) {
    yield text;
    // A step that has made 30000 of "30" must not get 30 because 30000 was refused.
    if (isReadByPreprocess(text, schema)) return;
    yield* conversions(given, shape, schema);
  } else if (takesText) {
    // Only what prints back as the same text comes before it: `false` and `8080`, but not `no` or `007`.
    const values = conversions(given, shape, schema);
    const exact = values.filter((value) => !notation.hasTypes && printsAs(value, text));
    yield* [...exact, text, ...values.filter((value) => !exact.includes(value))];
  } else {
    const values = conversions(given, shape, schema);
    yield* values;
    // Beside a value of the wanted type, only a coercion could accept the text, and it would read it otherwise.
    if (values.length === 0 || schema.isVague) yield text;
  }

  if (!schema.isVague) return;
  yield* valuesOf(given, (type) => !shape.wants(type));
  if (trimmed !== text && shape.isUnknown) yield trimmed;
}

/** Whether the program's own code in the schema may have been written to read this text. */
function isForStep(text: string, schema: SchemaPart, takesText: boolean): boolean {
  if (schema.transformsText) return true;
  // Under a fallback there is no second try, so the text must be known to be read.
  if (schema.catches) return isReadByPreprocess(text, schema);
  return schema.preprocess !== undefined || (schema.isBelowPreprocess && !takesText);
}

/** Some only tidy the text, or put it in a list, and leave the conversion to others. */
function isReadByPreprocess(text: string, { preprocess }: SchemaPart): boolean {
  const result = attempt(() => preprocess?.(text));
  if (result === undefined || typeof result === 'string') return false;
  const isOurList = Array.isArray(result) && result.every((item) => typeof item === 'string');
  return !isOurList || result.join().replace(/\s/g, '') !== text.replace(/\s/g, '');
}

function printsAs(value: unknown, text: string): boolean {
  return (typeof value === 'number' || typeof value === 'boolean') && String(value) === text;
}

/** The readings that the schema asks for, other than the text as it is. */
export function conversions(given: Text, shape: Shape, { literals }: SchemaPart): unknown[] {
  if (literals.length === 0) return valuesOf(given, (type) => shape.wants(type));
  const trimmed = given.text.trim();
  const word = trimmed !== given.text && literals.includes(trimmed) ? [trimmed] : [];
  const values = valuesOf(given, () => true);
  return [...word, ...values.filter((value) => literals.includes(value) || shape.wants(typeOf(value)))];
}

function valuesOf(given: Text, isAsked: (type: Type | undefined) => boolean): unknown[] {
  const values: unknown[] = isAsked(undefined) && given.text.trim() === 'null' ? [null] : [];
  for (const type of ORDER) {
    const value = isAsked(type) ? readAs(type, given) : undefined;
    // A URL may hold commas too, but is less likely to than a list is.
    if (Array.isArray(value) && value.length > 1) values.unshift(value);
    else if (value !== undefined) values.push(value);
  }
  return values;
}

function readAs(type: Type, { text, notation }: Text): unknown {
  if (type !== 'array' && type !== 'object') return SCALARS[type as ScalarType]?.read(text.trim());
  const structure = notation.structureOf?.(text);
  return typeOf(structure) === type ? structure : undefined;
}
