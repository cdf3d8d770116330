import assert from 'node:assert/strict';
import { countNodes, DATA } from '../data.js';
import { heapUsed, retainedBy } from '../heap.js';
import { frozen, parseLines, ReadOnlyMap, readonly, stringifyLines } from '../nestbox.js';
import { PROXY_PEERS } from '../peers.js';
import { buildRelease, libraryIn } from '../release.js';
import { printHead, printRow, ratio, verdict } from '../timing.js';

const released = await libraryIn(buildRelease());

function bytesPerNode(wrap) {
  const data = Array.from({ length: 10 }, DATA.countries);
  const nodes = countNodes(data);
  const bytes = retainedBy(() => {
    const view = wrap(data);
    assert.equal(countNodes(view), nodes);
    return view;
  });
  return Math.round(bytes / countNodes(data));
}

const [ours, ...peers] = [readonly, ...Object.values(PROXY_PEERS)].map((wrap) => bytesPerNode(wrap));
printHead('Heap', 'readonly', ...Object.keys(PROXY_PEERS), 'Target');
printRow('bytes for each visited node', ours, ...peers, `160: ${verdict(ours <= 160)}`);

printHead('Bytes for each node of a ReadOnlyMap, with its data', 'Now', 'Release', 'Ratio', 'Target');
const [now, before] = [ReadOnlyMap, released.ReadOnlyMap].map((Class) =>
  bytesPerNode((data) => new Class(data)),
);
printRow('each node visited', now, before, ratio(now / before), `1.1x: ${verdict(now <= 1.1 * before)}`);

const largeMap = () => new Map(Array.from({ length: 200_000 }, (_, index) => [index, index]));
const [plainMap, frozenMap, mapInContainer] = [
  largeMap,
  () => frozen(largeMap()),
  () => [new ReadOnlyMap({ map: largeMap() })].flatMap((config) => [config, config.map]),
].map((make) => retainedBy(make));
printHead('A Map of 200,000 numbers', 'Memory beside a plain one', 'Target');
for (const [name, bytes] of Object.entries({ frozen: frozenMap, ReadOnlyMap: mapInContainer })) {
  printRow(name, ratio(bytes / plainMap), `1.2x: ${verdict(bytes <= 1.2 * plainMap)}`);
}

async function peakWhileStreaming(count) {
  function* records() {
    for (let id = 0; id < count; id++) yield { id, name: `record ${id}`, tags: ['a', 'b'] };
  }
  async function* asBytes(lines) {
    for await (const line of lines) yield Buffer.from(line);
  }
  let [peak, seen] = [0, 0];
  for await (const { id } of parseLines(asBytes(stringifyLines(records())))) {
    assert.equal(id, seen++);
    if (seen % (count / 10) === 0) peak = Math.max(peak, heapUsed());
  }
  assert.equal(seen, count);
  return peak / 1e6;
}

const [few, many] = [await peakWhileStreaming(100_000), await peakWhileStreaming(1_000_000)];
printHead('Live heap', '100,000 records', '1,000,000 records', 'Target');
printRow(
  'stringifyLines into parseLines',
  `${few.toFixed(1)} MB`,
  `${many.toFixed(1)} MB`,
  `flat: ${verdict(many < few * 1.1)}`,
);
