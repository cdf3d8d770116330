import { isObject } from '../internal/objects.js';

// A web stream, by shape: not every browser lets one be iterated.
interface WebStream<Item> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Item | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/**
 * An iterable, an async iterable such as a Node stream, or a web stream.
 *
 * @example
 * const source: Source<string> = ['1\n2', '3\n'];
 * const records = [];
 * for await (const record of parseLines(source)) records.push(record);
 * records; // => [1, 23]
 */
export type Source<Item> = Iterable<Item> | AsyncIterable<Item> | WebStream<Item>;

/** Something for `for await`, which pulls one item at a time and closes the source when it stops early. */
export function iterableOf<Item>(source: Source<Item>): Iterable<Item> | AsyncIterable<Item> {
  if (isObject(source)) {
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
    if (typeof source.getReader === 'function') return readStream(source);
  }
  throw new TypeError('The source must be an iterable, an async iterable or a stream');
}

async function* readStream<Item>(stream: WebStream<Item>): AsyncGenerator<Item> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value as Item;
  } finally {
    // A stream that failed rejects here with the error that is on its way already.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
