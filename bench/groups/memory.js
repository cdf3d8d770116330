import assert from 'node:assert/strict';
import { countNodes, DATA } from '../data.js';
import { heapUsed, retainedBy } from '../heap.js';
import { parseLines, readonly, stringifyLines } from '../nestbox.js';
import { PROXY_PEERS } from '../peers.js';
import { printHead, printRow, verdict } from '../timing.js';

const bytesPerNode = Object.entries({ readonly, ...PROXY_PEERS }).map(([name, wrap]) => {
  const data = Array.from({ length: 10 }, DATA.countries);
  const nodes = countNodes(data);
  const bytes = retainedBy(() => {
    const view = wrap(data);
    assert.equal(countNodes(view), nodes);
    return view;
  });
  return { name, data, bytes: Math.round(bytes / nodes) };
});
const [ours, ...peers] = bytesPerNode;
printHead('Heap', ...bytesPerNode.map(({ name }) => name), 'Target');
printRow(
  'bytes for each visited node',
  ...bytesPerNode.map(({ bytes }) => bytes),
  `the smaller peer: ${verdict(peers.every(({ bytes }) => ours.bytes <= bytes))}`,
);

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

bytesPerNode.length = peers.length = 0;
ours.data = undefined;
const [few, many] = [await peakWhileStreaming(100_000), await peakWhileStreaming(1_000_000)];
printHead('Live heap', '100,000 records', '1,000,000 records', 'Target');
printRow(
  'stringifyLines into parseLines',
  `${few.toFixed(1)} MB`,
  `${many.toFixed(1)} MB`,
  `flat: ${verdict(many < few * 1.1)}`,
);
