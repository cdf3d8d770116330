import assert from 'node:assert/strict';
import { inspect } from 'node:util';

// In the manual, `code; // => value` states a result, and `code; // throws Name: start of message` an error.
const RESULT = /^([ \t]*)(\S.*); \/\/ => (.+)$/gm;
const ERROR = /^([ \t]*)(\S.*); \/\/ throws (\w+)(?:: (.+))?$/gm;

/** Turns the stated results into checks. Gives the code, and how many checks it must run. */
export function withChecks(source) {
  const code = source
    .replace(RESULT, (_, indent, actual, expected) => `${indent}stated.result(${actual}, ${expected});`)
    .replace(
      ERROR,
      (_, indent, action, name, start = '') =>
        `${indent}await stated.error(async () => { ${action}; }, '${name}', ${JSON.stringify(start)});`,
    );
  return { code, count: source.match(/\/\/ (=>|throws) /g)?.length ?? 0 };
}

// As printed, so that a view equals its data.
const print = (value) => inspect(value, { depth: null });

export const stated = {
  count: 0,
  result(actual, expected) {
    assert.equal(print(actual), print(expected));
    this.count++;
  },
  async error(action, name, start) {
    await assert.rejects(action, (error) => {
      assert.deepEqual([error.name, error.message.slice(0, start.length)], [name, start]);
      return true;
    });
    this.count++;
  },
};
