/** One record for all installed copies of nestbox: the first that was offered. Nothing where the global object is frozen. */
export function sharedRecord<Record extends object>(name: string, offer: Record): Record | undefined {
  const key = Symbol.for(`nestbox.${name}`);
  Reflect.defineProperty(globalThis, key, { value: offer });
  return Reflect.get(globalThis, key);
}
