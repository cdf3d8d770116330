import { frozen, ReadOnlyError, ReadOnlyMap, readonly } from 'nestbox';
import { suite } from 'uvu';

const MECHANISMS = [
  { name: 'readonly', protect: readonly, isLive: true, Refusal: ReadOnlyError },
  { name: 'ReadOnlyMap', protect: (data) => new ReadOnlyMap(data), isLive: false, Refusal: ReadOnlyError },
  { name: 'frozen', protect: frozen, isLive: false, Refusal: TypeError },
];

/** Runs one suite against each of the three ways to be read-only. `inside` protects a value one level down. */
export function forEachMechanism(title, define) {
  for (const mechanism of MECHANISMS) {
    const test = suite(`${title}: ${mechanism.name}`);
    define(test, { ...mechanism, inside: (value) => mechanism.protect({ value }).value });
    test.run();
  }
}
