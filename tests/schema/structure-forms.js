import { ABSENT, form, HOME, REFUSED } from './forms.js';

export const STRUCTURE_FORMS = {
  'a list of numbers': form(
    (s) => s.list(s.number),
    [
      ['1', [1]],
      [{ 0: '1', 1: '2' }, [1, 2]],
      [{ 0: 'a' }, /number/],
    ],
  ),
  'a list of unions': form(
    (s) => s.list(s.union(s.literal(false), s.atMost(9), s.url)),
    [[{ 0: 'false', 1: '1', 2: HOME }, [false, 1, HOME]]],
  ),
  'a tuple': form(
    (s) => s.tuple(s.string, s.boolean, s.number),
    [[{ 0: '1', 1: '1', 2: '1' }, ['1', true, 1]]],
  ),
  'a number or a list': form(
    (s) => s.union(s.number, s.list(s.number)),
    [
      ['1', 1],
      [{ 0: '1', 1: '2' }, [1, 2]],
    ],
  ),
  'a record': form((s) => s.record(s.string, s.number), [[{ a: '1' }, { a: 1 }]]),
  'a record with named keys': form((s) => s.record(s.words('EU'), s.number), [[{ EU: '1' }, { EU: 1 }]]),
  'an optional section': form(
    (s) => s.optional(s.object({ dbUrl: s.string, n: s.optional(s.number) })),
    [
      [
        { dbUrl: '1', n: '1' },
        { dbUrl: '1', n: 1 },
      ],
      [{ n: '' }, ABSENT],
      [{ n: '1' }, REFUSED],
    ],
  ),
  'a section with a default': form(
    (s) => s.withDefault(s.object({ host: s.string, port: s.number }), { host: 'prod', port: 2 }),
    [[{ port: '5' }, { host: 'prod', port: 5 }]],
  ),
  'a record with a default': form(
    (s) => s.withDefault(s.record(s.string, s.number), { a: 1, b: 2 }),
    [[{ b: '5' }, { a: 1, b: 5 }]],
  ),
  'false or a section': form(
    (s) => s.union(s.literal(false), s.object({ n: s.number })),
    [
      ['false', false],
      [{ n: '1' }, { n: 1 }],
    ],
  ),
  'a tagged union': form(
    (s) =>
      s.tagged(
        'kind',
        s.object({ kind: s.literal('tcp'), port: s.number }),
        s.object({ kind: s.literal('com'), port: s.string }),
      ),
    [
      [
        { kind: 'tcp', port: '80' },
        { kind: 'tcp', port: 80 },
      ],
      [
        { kind: 'com', port: '80' },
        { kind: 'com', port: '80' },
      ],
      [{ kind: 'tcp', port: 'a' }, REFUSED],
    ],
  ),
  'a union of sections': form(
    (s) => s.union(s.object({ a: s.number, b: s.string }), s.object({ a: s.string, c: s.boolean })),
    [
      [
        { a: '1', b: '1' },
        { a: 1, b: '1' },
      ],
      [
        { a: '1', c: '1' },
        { a: '1', c: true },
      ],
    ],
  ),
  'an intersection': form(
    (s) => s.both(s.object({ a: s.number }), s.object({ b: s.boolean })),
    [
      [
        { a: '1', b: '1' },
        { a: 1, b: true },
      ],
    ],
    'both',
  ),
  'a recursive section': form(
    (s) => {
      const node = s.object({ n: s.number, next: s.optional(s.lazy(() => node)) });
      return node;
    },
    [
      [
        { n: '1', 'next.n': '2' },
        { n: 1, next: { n: 2 } },
      ],
    ],
    'lazy',
  ),
  'a transformed section': form(
    (s) => s.transform(s.object({ a: s.number, b: s.number }), ({ a, b }) => a + b),
    [[{ a: '1', b: '2' }, 3]],
  ),
};
