import { test } from 'uvu';
import { same, yes } from '../support/assert.js';
import { inChild } from '../support/child.js';

test('300,000 reads of missing keys leave a bag empty and retain no memory', () => {
  const { json, bytes } = inChild(({ RecursiveArrayAccess }) => {
    const bag = new RecursiveArrayAccess();
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed);
    const before = used();
    for (let index = 0; index < 300_000; index++) void bag[`key${index}`].child;
    return { bytes: used() - before, json: JSON.stringify(bag) };
  });
  same(json, '{}');
  // One pointer kept for each read would be 2.4 MB.
  yes(bytes < 1_000_000, `${bytes} bytes were retained`);
});

test("a long-lived child does not keep a discarded root's data alive", () => {
  const collected = inChild(async ({ frozen, opaque, ReadOnlyMap, readonly }) => {
    const cases = [readonly, frozen, (data) => new ReadOnlyMap(data)].map((protect) => {
      const bulk = opaque({});
      const root = protect({ branch: { bulk, child: { map: new Map() } } });
      return { child: root.branch.child, bulk: new WeakRef(root.branch.bulk) };
    });
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    return cases.map(({ child, bulk }) => child.map.size === 0 && bulk.deref() === undefined);
  });
  same(collected, [true, true, true]);
});

test('the cache of paths is bounded', () => {
  const bytes = inChild(({ get }) => {
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed);
    const before = used();
    for (let index = 0; index < 300_000; index++) get({}, `a.b.key${index}`);
    return used() - before;
  });
  yes(bytes < 5_000_000, `${bytes} bytes were retained`);
});

test('40 levels of doubled references, and a million brackets, get a LimitError under a 512 MB heap', () => {
  const outcomes = inChild(async (nestbox) => {
    const doubled = (pair) => Array.from({ length: 40 }).reduce(pair, {});
    const objects = doubled((child) => ({ left: child, right: child }));
    const maps = doubled(
      (child) =>
        new Map([
          [1, child],
          [2, child],
        ]),
    );
    const { jsonEncode } = await import('nestbox/php');
    const attempts = [
      ...['toArray', 'stringify', 'merge', 'flatten', 'toRows'].map((name) => () => nestbox[name](objects)),
      ...['toArray', 'stringify'].map((name) => () => nestbox[name](maps)),
      () => nestbox.stringify(objects, { sortKeys: true, space: 2 }),
      () => nestbox.hydrate(class {}, objects),
      () => String(new nestbox.ReadOnlyMap(objects)),
      () => jsonEncode(objects),
      () => nestbox.parse('['.repeat(1e6)),
      () => nestbox.parse('['.repeat(1e6) + ']'.repeat(1e6)),
      () => nestbox.unflatten({ [`a${'[]'.repeat(1e6)}`]: 1 }),
    ];
    return attempts.map((attempt) => {
      try {
        return typeof attempt();
      } catch (error) {
        return error.name;
      }
    });
  });
  same(new Set(outcomes), new Set(['LimitError']));
});

test('the cache of paths does not keep the strings that they were sliced from', () => {
  const bytes = inChild(({ get }) => {
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed);
    const before = used();
    for (let index = 0; index < 100; index++) {
      get({}, Buffer.from(`a_long_section_name.key${index}`.padEnd(500_000, 'x')).toString().slice(0, 30));
    }
    return used() - before;
  });
  yes(bytes < 3_000_000, `${bytes} bytes were retained`);
});

test('a child that was read and then deleted is collected', () => {
  const collected = inChild(async ({ opaque, readonly, RecursiveArrayAccess }) => {
    const source = { child: { bulk: opaque({}) } };
    const [view, bag] = [readonly(source), new RecursiveArrayAccess({ child: { bulk: opaque({}) } })];
    const references = [view, bag].map((root) => new WeakRef((void root.child, root.child.bulk)));
    delete source.child;
    delete bag.child;
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    return [
      ...references.map((reference) => reference.deref() === undefined),
      'child' in view,
      'child' in bag,
    ];
  });
  same(collected, [true, true, false, false]);
});

test('a rejection that its owner handles does not end the process when it is returned through a view', () => {
  const outcome = inChild(async ({ readers, readonly }) => {
    class Client {
      static [readers] = ['status'];
      ready = Promise.reject(new Error('refused'));
      connect() {
        String(this.name);
        return this.ready;
      }
      status() {
        return this.ready;
      }
    }
    const client = new Client();
    client.ready.catch(() => {});
    readonly(client).connect();
    readonly(client).status();
    await new Promise((resolve) => setTimeout(resolve));
    return readonly(client)
      .status()
      .catch(({ message }) => message);
  });
  same(outcome, 'refused');
});

test.run();
