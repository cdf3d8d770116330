// Writes docs/api.md from the doc comments in the built types. With --check, it fails if that page is out of date.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './commands.js';

const TYPES = join(ROOT, 'dist/types');
const PAGE = join(ROOT, 'docs/api.md');
const ENTRIES = { nestbox: '', 'nestbox/config': 'config', 'nestbox/php': 'json/php' };

// The containers are constants, so their constructors and methods are declared apart.
const CONTAINERS = {
  ReadOnlyMap: ['ReadOnlyMapClass', 'SealedMethods'],
  RecursiveArrayAccess: ['BagClass', 'BagMethods'],
};

const read = (file) => readFileSync(join(TYPES, file), 'utf8');
const source = readdirSync(TYPES, { recursive: true })
  .filter((file) => file.endsWith('.d.ts'))
  .toSorted()
  .map(read)
  .join('\n');

const COMMENT = String.raw`(?:/\*\*((?:(?!\*/).)*)\*/\s*)?`;
const oneLine = (text) => text.replace(/\s+/g, ' ').trim();
const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (head, rows) =>
  rows.length > 0 &&
  [row(...head), row(...head.map(() => '---')), ...rows.map((cells) => row(...cells))].join('\n');

function parseComment(comment = '') {
  const [head, example = ''] = comment
    .replace(/^ *\* ?/gm, '')
    .replaceAll('*\\/', '*/')
    .split('@example');
  const [summary, ...errors] = head.split('@throws').map(oneLine);
  return { summary, errors, example: example.trim() };
}

/** Each declaration of a name, from its keyword to the start of the next one. */
function declarationsOf(name) {
  const pattern = new RegExp(
    String.raw`${COMMENT}^(?:export )?(?:declare )?((\w+) ${name}\b.*?)\n(?![ }])`,
    'gms',
  );
  return Array.from(source.matchAll(pattern), ([, comment, code, keyword]) => ({
    ...parseComment(comment),
    code,
    keyword,
  }));
}

/** The members of an interface or class that have a comment, with those that it inherits. */
function membersOf(name) {
  const [{ code = '' } = {}] = declarationsOf(name);
  const [, base, omitted] = /^[^{]*? extends (?:Omit<)?([A-Z]\w+)(?:, '(\w+)'>|<T>)? \{/.exec(code) ?? [];
  const own = Array.from(
    code.matchAll(/\/\*\*((?:(?!\*\/).)*)\*\/\s*(?:readonly )?(\w+)/gs),
    ([, comment, key]) => ({
      key,
      ...parseComment(comment),
      overloads: code.match(new RegExp(String.raw`^ {4}${key}[<(].*?\): [^\n]*;`, 'gms')),
    }),
  );
  const members = [...own, ...(base ? membersOf(base) : [])].filter(({ key }) => key !== omitted);
  return members.filter(({ key }, index) => members.findIndex((other) => other.key === key) === index);
}

/** A call as it is written, such as `get(data, path, fallback?)`. */
function callOf(name, overloads) {
  const lists = overloads.map((code) => {
    let flat = code.replaceAll('=>', '');
    const brackets = /<[^<>]*>|\{[^{}]*\}|(?<=[:|&] (?:new )?)\([^()]*\)/g;
    while (flat.match(brackets)) flat = flat.replace(brackets, '');
    const parameters = /\((.*?)\)/s.exec(flat)[1].match(/(?:\.\.\.)?\w+\??(?=:)/g) ?? [];
    return parameters.filter((parameter) => parameter !== 'this');
  });
  const [longest] = lists.toSorted((a, b) => b.length - a.length);
  const isOptional = (index) => lists.some((list) => list[index]?.endsWith('?') ?? true);
  const parameters = longest.map((parameter, index) =>
    isOptional(index) ? parameter.replace(/\??$/, '?') : parameter,
  );
  // A rest parameter with a singular name stands for one optional argument.
  return `${name}(${parameters.join(', ').replace(/\.\.\.(\w*[^s\W])$/, '$1?')})`;
}

const exportsOf = (entry) =>
  [...read(join(ENTRIES[entry], 'index.d.ts')).matchAll(/export (type )?\{([^}]+)\}/g)].flatMap(
    ([, isType, list]) =>
      list
        .split(',')
        .map(oneLine)
        .filter(Boolean)
        .map((item) => ({
          name: item.replace('type ', ''),
          entry,
          isType: Boolean(isType) || item.startsWith('type '),
        })),
  );
const exported = Object.keys(ENTRIES)
  .flatMap(exportsOf)
  .toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
const valuesOf = (entry) =>
  exported.filter((item) => item.entry === entry && !item.isType).map(({ name }) => name);

function exampleBlock(example) {
  const code = example.replace(/\/\/.*|'[^']*'|\breadonly (?=\w)/g, '');
  const imports = Object.keys(ENTRIES).flatMap((entry) => {
    const used = valuesOf(entry).filter((name) =>
      new RegExp(String.raw`(?<![.\w])${name}\b(?![:?])`).test(code),
    );
    return used.length > 0 ? [`import { ${used.join(', ')} } from '${entry}';`] : [];
  });
  if (/\bz\./.test(code)) imports.push("import { z } from 'zod';");
  return ['```ts', ...imports, '', example, '```'].join('\n');
}

function entryFor(name) {
  const declarations = declarationsOf(name);
  const [{ summary, errors, example, keyword, code }] = declarations;
  const [constructorType, methodsType] = CONTAINERS[name] ?? [];
  let overloads = keyword === 'function' ? declarations.map((each) => each.code) : [];
  if (constructorType) overloads = declarationsOf(constructorType)[0].code.match(/new <.*/);

  const signature =
    overloads.length > 0
      ? callOf(constructorType ? `new ${name}` : name, overloads)
      : code.split(/ \{|;/)[0].replace(/ErrorWithPath/, 'Error');
  const [, optionsType] = /options\??: (\w+Options)/.exec(overloads.join()) ?? [];
  const described = ({ key, summary: text }) => [`\`${key}\``, text];
  // An options type may be shared. An option that is not for all starts with "For `a` and `b`:".
  const isForThis = ({ summary: text }) => /^For `[^:]*:/.exec(text)?.[0].includes(`\`${name}\``) ?? true;
  const method = (prefix) => (member) => [
    `\`${callOf(prefix + member.key, member.overloads)}\``,
    member.summary,
  ];
  const errorCode = /code = "(\w+)"/.exec(code)?.[1];
  const hasDetails = overloads.length > 0;
  return [
    `### ${name}`,
    `\`${signature}\``,
    summary,
    optionsType && table(['Option', 'Meaning'], membersOf(optionsType).filter(isForThis).map(described)),
    methodsType &&
      table(
        ['Method', 'What it does'],
        [...membersOf(methodsType).map(method('')), ...membersOf(constructorType).map(method(`${name}.`))],
      ),
    errorCode &&
      table(['Property', 'Meaning'], [['`code`', `\`'${errorCode}'\``], ...membersOf(name).map(described)]),
    errors.length > 0 &&
      `Throws:\n\n${errors.map((error) => `- ${error.replace(/\b\w+Error\b/g, '`$&`')}`).join('\n')}`,
    errors.length === 0 && hasDetails && 'It throws no error of its own.',
    exampleBlock(example),
    hasDetails &&
      `<details><summary>TypeScript</summary>\n\n${overloads.map((each) => `    ${oneLine(each)}`).join('\n')}\n\n</details>`,
  ];
}

function sectionFor(entry) {
  const names = valuesOf(entry);
  const links = names.map((name) => `[${name}](#${name.toLowerCase()})`).join(' · ');
  return [`## ${entry}`, links, ...names.flatMap(entryFor)];
}

function summaryRow(name) {
  const declarations = declarationsOf(name);
  const { keyword, summary } = declarations[0];
  return [
    `\`${
      keyword === 'function'
        ? callOf(
            name,
            declarations.map(({ code }) => code),
          )
        : name
    }\``,
    summary,
  ];
}

const helperTypes = Object.values(ENTRIES)
  .flatMap((folder) => [...read(join(folder, 'inferred-types.d.ts')).matchAll(/export type \{([^}]+)\}/g)])
  .flatMap(([, list]) => list.match(/\w+/g))
  .toSorted()
  .map((name) => `\`${name}\``)
  .join(', ');

const isConstant = (name) => name.startsWith('JSON_');
const page = [
  '# API reference',
  '<!-- Generated from the doc comments in src by `npm run docs`. Do not edit. -->',
  'Every export, by entry point. [Errors and limits](errors.md) says which arguments and options are checked.',
  ...sectionFor('nestbox'),
  ...sectionFor('nestbox/config'),
  '## nestbox/php',
  '[The PHP page](php.md) has the defaults, the types and examples.',
  table(
    ['Export', 'Meaning'],
    valuesOf('nestbox/php')
      .toSorted((a, b) => isConstant(a) - isConstant(b))
      .map(summaryRow),
  ),
  '## Types',
  table(
    ['Type', 'Meaning'],
    exported.filter(({ isType }) => isType).map(({ name }) => summaryRow(name)),
  ),
  `These helper types are parts of the types above. They are exported so that your own declarations can name them: ${helperTypes}.`,
];
const text = `${page.filter(Boolean).join('\n\n')}\n`;

if (!process.argv.includes('--check')) writeFileSync(PAGE, text);
else if (readFileSync(PAGE, 'utf8') !== text) {
  throw new Error('docs/api.md is out of date; run `npm run docs`');
}
