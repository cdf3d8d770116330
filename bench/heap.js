export function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const held = [];

/** The bytes that the result of `create` keeps alive. */
export function retainedBy(create) {
  const before = heapUsed();
  held.push(create());
  const bytes = heapUsed() - before;
  held.pop();
  return bytes;
}
