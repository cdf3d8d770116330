import babel from '@babel/core';
import swc from '@swc/core';
import { transformSync } from 'esbuild';
import { minify_sync as minify } from 'terser';
import ts from 'typescript';

const preset = new URL(import.meta.resolve('@babel/preset-env')).pathname;
const byBabel = (source, targets) =>
  babel.transformSync(source, { configFile: false, presets: [[preset, { modules: false, targets }]] }).code;
const bySwc = (source, target) => swc.transformSync(source, { jsc: { target } }).code;

const PLAIN = {
  'as written': (source) => source,
  tsc: (source) => ts.transpile(source, { target: 'es2020', module: 'esnext' }),
  'tsc for ES2022': (source) => ts.transpile(source, { target: 'es2022', module: 'esnext' }),
  'tsc for ES2015': (source) => ts.transpile(source, { target: 'es2015', module: 'esnext' }),
  'esbuild for ES2022': (source) => transformSync(source, { target: 'es2022' }).code,
  'swc for ES2022': (source) => bySwc(source, 'es2022'),
  'Babel for a new browser': (source) => byBabel(source, 'chrome 120'),
  esbuild: (source) => transformSync(source, { target: 'es2020' }).code,
  swc: (source) => bySwc(source, 'es2020'),
  'swc for ES5': (source) => bySwc(source, 'es5'),
  Babel: (source) => byBabel(source, 'chrome 70'),
  'Babel for ES5': (source) => byBabel(source, 'ie 11'),
};

/** Each takes a module's source, and gives it as that tool would ship it. */
export const COMPILERS = Object.fromEntries(
  Object.entries(PLAIN).flatMap(([name, compile]) => [
    [name, compile],
    [
      `${name}, minified by esbuild`,
      (source) => transformSync(compile(source), { minify: true, format: 'esm' }).code,
    ],
    [`${name}, minified by terser`, (source) => minify(compile(source), { module: true }).code],
  ]),
);

export const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);
