import { EventEmitter } from 'node:events';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { test } from 'uvu';
import { rejects, same, throws, yes } from '../support/assert.js';
import { load } from './compiled.js';
import { freezeFields, isReadonly, ReadOnlyError, readonly } from './nestbox.js';

const SOURCE = `export const define = (freezeFields: Function, EventEmitter: any) => {
  class Order extends EventEmitter {
    readonly tags = new Set(['a']);
    #views = 0;
    count = () => this.lines.length;
    constructor(readonly lines: number[]) {
      super();
      freezeFields(this);
    }
    get views() { return this.#views; }
    set views(views) { this.#views = views; this.emit('viewed'); }
  }
  class GiftOrder extends Order {
    readonly self = this;
    constructor(lines: number[], private readonly note: { text: string }) {
      super(lines);
      freezeFields(this);
    }
  }
  return class RushOrder extends GiftOrder {
    readonly due: Date;
    constructor(lines: number[], note: { text: string }) {
      super(lines, note);
      this.due = new Date(0);
      freezeFields(this);
    }
  };
};`;

const COMPILERS = {
  tsc: (target, options, source = SOURCE) => ts.transpile(source, { target, module: 'esnext', ...options }),
  esbuild: (target, compilerOptions, source = SOURCE) =>
    transformSync(source, { target, loader: 'ts', tsconfigRaw: { compilerOptions } }).code,
};

for (const [name, compile] of Object.entries(COMPILERS)) {
  for (const target of ['es2020', 'es2022']) {
    for (const useDefineForClassFields of [true, false]) {
      test(`freezeFields works in three levels of classes: ${name}, ${target}, define ${useDefineForClassFields}`, async () => {
        const { define } = await load(compile(target, { useDefineForClassFields }));
        const [lines, note, events] = [[1], { text: 'a' }, []];
        const order = new (define(freezeFields, EventEmitter))(lines, note);
        lines.push(2);
        note.text = 'b';
        order.on('viewed', () => events.push(order.views));
        order.views++;
        same([order.count(), order.note.text, order.self.due.getTime(), events], [1, 'a', 0, [1]]);
        for (const field of ['tags', 'lines', 'self', 'note', 'due']) {
          yes(isReadonly(order[field]), field);
          throws(() => (order[field] = null), TypeError);
        }
        throws(() => (order.count = null), TypeError);
      });
    }
  }
}

for (const [name, compile] of Object.entries(COMPILERS)) {
  test(`an async method that was compiled to a generator says that it needs private state: ${name}`, async () => {
    const source = 'export class Cart { #n = 1; async count(a) { return (await a) + this.#n; } }';
    const { Cart } = await load(compile('es2015', {}, source));
    await rejects(readonly(new Cart()).count(1), ReadOnlyError);
  });
}

test.run();
