import fc from 'fast-check';

/** Data that a query can hold with `keepEmpty`. */
export const { record: queryData } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, '', 'a', 'b=c', 'é &'),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('record'),
  ),
  record: fc.dictionary(fc.constantFrom('a', 'b', 'c d'), tie('value'), {
    minKeys: 1,
    noNullPrototype: true,
  }),
}));

/** Without indexes and types, an array of one single value is read back as that value, unless it is an item itself. */
export function withSingleItemsBare(value, isItem = false) {
  if (typeof value !== 'object' || value === null) return value;
  if (!Array.isArray(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, withSingleItemsBare(child)]));
  }
  const isBare = !isItem && value.length === 1 && typeof value[0] === 'string';
  return isBare ? value[0] : value.map((item) => withSingleItemsBare(item, true));
}
