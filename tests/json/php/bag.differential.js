import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { RecursiveArrayAccess } from 'nestbox';
import { test } from 'uvu';
import { same, yes } from '../../support/assert.js';

// PHP refuses to index a number, and so does JavaScript. Both sides skip such an assignment.
const PROGRAM = `
$results = [];
foreach (json_decode(stream_get_contents(STDIN), true) as $assignments) {
  $bag = [];
  foreach ($assignments as [$keys, $value]) {
    try { eval('$bag["top"]' . implode(array_map(fn ($key) => '[' . json_encode($key) . ']', $keys)) . ' = $value;'); }
    catch (Error) {}
  }
  $results[] = $bag;
}
echo json_encode($results);`;

test('a default bag agrees with PHP on sequences of nested assignments', () => {
  const key = fc.constantFrom(0, 0, 0, 1, 1, 2, 5, -1, '0', '01', 'a', 'map', 'constructor');
  const assignment = fc.tuple(fc.array(key, { minLength: 1, maxLength: 4 }), fc.nat(99));
  const seed = Number(process.env.SEED ?? 20261221);
  const sequences = fc.sample(fc.array(assignment, { minLength: 1, maxLength: 12 }), { seed, numRuns: 5000 });
  const output = execFileSync(process.env.PHP ?? 'php', ['-r', PROGRAM], {
    input: JSON.stringify(sequences),
  });
  yes(output.includes('[['));
  JSON.parse(output).forEach((expected, index) => {
    const bag = new RecursiveArrayAccess();
    for (const [keys, value] of sequences[index]) {
      const parents = ['top', ...keys.slice(0, -1)];
      const holder = parents.reduce((node, name) => (typeof node === 'number' ? node : node[name]), bag);
      if (typeof holder !== 'number') holder[keys.at(-1)] = value;
    }
    same(JSON.parse(JSON.stringify(bag)), expected, JSON.stringify(sequences[index]));
  });
});

test.run();
