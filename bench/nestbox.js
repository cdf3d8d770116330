// The built package, as Node loads it.
export * from '../dist/cjs/index.mjs';
export * from '../dist/cjs/config/index.mjs';
export * from '../dist/cjs/php/index.mjs';
