/**
 * A base constructor that returns its argument lets a subclass put a private field on any object.
 * Such a mark is invisible, cannot be forged, and is far cheaper than an entry in a WeakSet.
 */
export const ReturnsArgument = function (target: object): object {
  return target;
} as unknown as new (target: object) => object;

export interface Mark<Note = void> {
  putOn(value: object, note: Note): object;
  isOn(value: object): boolean;
  noteOn(value: object): Note | undefined;
}

export function createMark<Note = void>(): Mark<Note> {
  return class Marked extends ReturnsArgument {
    #note: Note | undefined;

    static isOn = (value: object): boolean => #note in value;
    static noteOn = (value: object): Note | undefined => (#note in value ? value.#note : undefined);

    static putOn(value: object, note: Note): object {
      const marked = #note in value ? value : new Marked(value);
      marked.#note = note;
      return value;
    }
  };
}
