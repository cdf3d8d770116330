import { storedValue } from '../../internal/classes.js';
import { createMark, type Mark } from '../../internal/mark.js';
import { type Key, put } from '../../internal/objects.js';

// After `bag.hours[0] = 3`, nobody knows whether 0 starts a list or is an id. So the bag makes an array, but a tentative
// one. Where a gap or a name would be refused, it turns into an object, as a PHP array does. It is settled, and stays an
// array, once the program uses it as one: by assigning it, or by calling a method such as `push`.

/** On the array, and on the object that it turns into. */
const LISTS: Mark<TentativeList> = /* @__PURE__ */ createMark();

export class TentativeList {
  /** The array, or the object that it has turned into. */
  data: object;
  isSettled = false;
  /** The handler of its first proxy. */
  follower: { source: object } | undefined = undefined;

  /** `holder` has the array under `key`. The clone of a list has no holder. */
  constructor(
    private readonly array: unknown[],
    readonly holder: object | undefined,
    readonly key: Key,
  ) {
    this.data = LISTS.putOn(array, this);
  }

  turn(): object {
    this.replaceWith(LISTS.putOn({ ...this.array }, this));
    return this.data;
  }

  /** Makes it an array again, if its keys are the indexes of one of this length. Tells whether they are. */
  turnBack(length: unknown): boolean {
    const keys = Object.keys(this.data);
    if (keys.length !== length || keys.some((key, index) => key !== String(index))) return false;
    this.array.length = 0;
    this.replaceWith(Object.assign(this.array, this.data));
    return true;
  }

  private replaceWith(next: object): void {
    const holder = currentDataOf(this.holder ?? {});
    const holdsIt = (key: Key): boolean => storedValue(holder, key) === this.data;
    // A method of the holder may have moved it, or taken it out.
    const key = holdsIt(this.key) ? this.key : Object.keys(holder).find(holdsIt);
    if (key !== undefined) put(holder, key, next);
    this.data = next;
    if (this.follower !== undefined) this.follower.source = next;
  }
}

export const listBehind = (data: object): TentativeList | undefined => LISTS.noteOn(data);

/** The list, if `data` is an array that can still turn. */
export function tentativeListOf(data: unknown): TentativeList | undefined {
  const list = Array.isArray(data) ? LISTS.noteOn(data) : undefined;
  return list !== undefined && list.data === data && !list.isSettled ? list : undefined;
}

export function settle(data: object): void {
  const list = LISTS.noteOn(data);
  if (list !== undefined) list.isSettled = true;
}

/** What an object has become, if it is a list that has turned. Otherwise the object itself. */
export const currentDataOf = (data: object): object => LISTS.noteOn(data)?.data ?? data;

/** Keeps a proxy on the same data when its list turns. A getter is slow, but the list must not hold every handler. */
export function followTurns(handler: { source: object }): void {
  const list = LISTS.noteOn(handler.source);
  if (list === undefined) return;
  if (list.follower === undefined) list.follower = handler;
  else Object.defineProperty(handler, 'source', { get: () => list.data });
}
