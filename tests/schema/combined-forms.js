import { form } from './forms.js';

const search = (s) => s.object({ limit: s.number, filter: s.object({ on: s.boolean }) });
const CASES = [
  [
    { limit: '20', 'filter.on': '1' },
    { limit: 20, filter: { on: true } },
  ],
];

/** Unions, intersections and pipes that all take the same data. */
export const COMBINED_FORMS = Object.fromEntries(
  Object.entries({
    'an intersection of loose objects': (s) =>
      s.both(s.loose({ limit: s.number }), s.loose({ filter: s.object({ on: s.boolean }) })),
    'an intersection in which one member takes anything for a key': (s) =>
      s.both(s.loose({ limit: s.unknown }), search(s)),
    'a union with a loose member': (s) => s.union(search(s), s.loose({ other: s.string })),
    'a union with a record of single values': (s) => s.union(search(s), s.record(s.string, s.boolean)),
    'pipes from anything': (s) =>
      s.object({
        limit: s.pipe(s.unknown, s.number),
        filter: s.pipe(s.unknown, s.object({ on: s.boolean })),
      }),
    'a pipe of pipes': (s) => s.pipe(s.pipe(s.unknown, s.unknown), search(s)),
    'a pipe from anything that is checked': (s) => s.pipe(s.refine(s.unknown, Boolean), search(s)),
    'a pipe to anything': (s) => s.pipe(search(s), s.unknown),
    'a preprocess before an object': (s) => s.preprocess((value) => value, search(s)),
  }).map(([name, make]) => [name, form(make, CASES, ...String(make).match(/(?<=\bs\.)\w+/g))]),
);
