import { copyWith, type DeepReadonly, frozen, hydrate, merge, ReadOnlyMap, update, without } from 'nestbox';
import { loadConfig } from 'nestbox/config';
import { is } from './same.js';

declare class Decimal {
  readonly d: number[];
  private readonly tag: string;
  plus(other: Decimal): Decimal;
}

class Priced {
  constructor(
    readonly n: number,
    readonly price: Decimal,
  ) {}
}

class Note {
  note?: string;
  tags: string[] = [];
  status: 'open' | 'done' = 'open';
  annotate(): this {
    return update(this, 'note', () => 'x');
  }
  finish(): this {
    // @ts-expect-error
    update(this, 'status', () => 'lost');
    // @ts-expect-error
    update(this, 'ntoe', () => 'x');
    update(this, 'tags[0]', (tag = '') => tag.trim());
    return update(this, 'status', () => 'done');
  }
  clear(): this {
    // @ts-expect-error
    without(this, 'ntoe');
    return without(this, 'note');
  }
  patch(changes: Partial<Pick<Note, 'note' | 'tags'>>): this {
    // @ts-expect-error
    copyWith(this, { tags: undefined });
    return copyWith(copyWith(this, { note: undefined }), changes);
  }
}

declare const priced: Priced;
is<Priced>()(update(priced, 'n', (n) => n + 1));
is<Note>()(update(new Note(), 'note', () => 'x'));
is<Note>()(without(new Note(), 'note'));

interface State {
  tags: string[];
}
is<DeepReadonly<State>>()(update({ tags: [] } as State, 'tags', () => ['a']));

// @ts-expect-error
copyWith(priced, { n: undefined });
// @ts-expect-error
copyWith(priced, { n: 1, price: undefined });
declare const maybe: number | undefined;
copyWith(priced, { n: maybe });
copyWith(priced, {} as Partial<Priced>);
copyWith(priced, JSON.parse('{}'));
copyWith(priced, { n: JSON.parse('1') });
const wider = { n: 1, unknownToTheType: 2 };
copyWith(priced, wider);
copyWith(priced, maybe ? { n: 1 } : { price: priced.price });
copyWith(frozen({ run: (n: number) => n, pair: [1, 2] as [number, number] }), {
  run: (n) => n + 1,
  pair: [3, 4],
});
export const generic = <T extends Priced>(value: T, n: T['n']): T => copyWith(value, { n });
export const genericValue = <V>(box: { value: V }, value: V) => copyWith(box, { value });
export const genericChanges = <T extends object>(value: T, changes: Partial<T>): T =>
  copyWith<T>(value, changes);
export const inferredChanges = <T extends object>(value: T, changes: Partial<T>): T =>
  copyWith(value, changes);
export const oneKey = <K extends keyof Priced>(key: K, value: Priced[K]) =>
  copyWith(priced, { [key]: value });
export const someKeys = <K extends keyof Priced>(changes: Pick<Priced, K>) => copyWith(priced, changes);
export const bounded = <C extends Partial<Priced>>(changes: C) => copyWith(priced, changes);

const map = new ReadOnlyMap({ db: { port: 1 } });
copyWith(map.db, { port: 2 });
copyWith(map, { db: map.db }).get('db.port');

// Options that nobody has typed give a result that anyone may read.
is<unknown>()(loadConfig(JSON.parse('{}')).port);

class WithCallback {
  private p = 1;
  cb = () => this.p;
  m() {}
}
merge(new WithCallback(), {}).cb();
class WithHandler {
  readonly n = 1;
  handle = (text: string) => text;
  format(digits: number) {
    return digits;
  }
}
merge(new WithHandler(), {}).handle('a');
// @ts-expect-error
merge(new WithHandler(), {}).format(1);

is<Date>()(hydrate((text: string) => new Date(text), '2020'));
hydrate(Note, {}, { types: { note: (text: string) => text.trim(), 'tags.*': String } });
