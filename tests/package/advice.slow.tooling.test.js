// The line that an error tells you to add must compile in a strict program, and must mend it.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PathError } from 'nestbox';
import { test } from 'uvu';
import { is, throws } from '../support/assert.js';
import { compile, ROOT } from '../support/compiler.js';

const OUT = join(ROOT, 'build/advice');
const HEAD = "import { copyWith, freezeFields, frozen, immutableClass, opaque, readonly } from 'nestbox';\n";

/** Compiles programs that each export `run`, and gives those functions. */
async function compiled(name, sources) {
  const folder = join(OUT, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  sources.forEach((source, index) => writeFileSync(join(folder, `${index}.ts`), HEAD + source));
  const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', rootDir: '.', types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { status, report } = compile(folder);
  is(status, 0, report);
  const modules = sources.map((_, index) => import(pathToFileURL(join(folder, `${index}.js`))));
  return (await Promise.all(modules)).map(({ run }) => run);
}

const linesIn = (run) => Array.from(throws(run, PathError).message.matchAll(/`(.+?)`/g), ([, line]) => line);

test('the fromFields that copyWith asks for', async () => {
  const classes = [
    [
      'readonly total: number; constructor(readonly count: number, private readonly price = 5) { this.total = count * price; freezeFields(this); }',
      '2',
    ],
    [
      'readonly count: number; readonly note: string; constructor({ count, note }: { count: number; note: string }) { this.count = count; this.note = note; }',
      "{ count: 2, note: 'a' }",
    ],
    ['readonly count: number; constructor(n: number) { this.count = n; Object.freeze(this); }', '2'],
    ['count = 2; read = () => this.count;', ''],
  ];
  const programOf = ([body, args], line = '') =>
    `class Line { ${body} ${line} }\nexport const run = () => copyWith(new Line(${args}), { count: 3 }).count;`;
  const failing = await compiled(
    'without',
    classes.map((each) => programOf(each)),
  );
  const mended = await compiled(
    'with',
    classes.map((each, index) => programOf(each, linesIn(failing[index])[0])),
  );
  for (const run of mended) is(run(), 3);
});

test('each way out that freezeFields names', async () => {
  const programOf = (line = '') => `
    class Address { constructor(readonly city: string) { ${line.startsWith('freezeFields') ? line : ''} } }
    class Customer { constructor(readonly address: Address) { ${line.includes('this.address') ? line : ''} freezeFields(this); } }
    ${line.startsWith('immutableClass') ? line : ''}
    export const run = () => new Customer(new Address('Oslo')).address.city;`;
  const [failing] = await compiled('refused', [programOf()]);
  const mended = await compiled('taken', linesIn(failing).map(programOf));
  is(mended.length, 5);
  for (const run of mended) is(run(), 'Oslo');
});

test.run();
