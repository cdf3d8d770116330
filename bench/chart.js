// The headline ratios: a label, and the work and the subject that the benchmark reports them under.
const HEADLINES = [
  ['ReadOnlyMap: read one path', 'same path, config', 'ReadOnlyMap'],
  ['ReadOnlyMap: read 2,000 paths', '2,000 paths, countries', 'ReadOnlyMap'],
  ['readonly: read one path', 'same path, config', 'readonly'],
  ['readonly: iterate', 'for...of, countries', 'readonly'],
  ['update one path', 'one deep path, countries', 'update'],
  ['copyWith', 'a changed copy of an instance', 'copyWith'],
  ['parseQuery without types', 'reading, a query of nine parameters', 'parseQuery'],
  ['parseQuery with zod', 'reading with a schema, a query of nine parameters', 'parseQuery with zod'],
  ['bag: write a new branch', 'write, new branches, mime-db keys', 'bag'],
  ['merge large data', 'two full layers, countries', 'merge'],
  ['small data: update', 'a changed version', 'update'],
  ['small data: hydrate', 'to instances', 'hydrate'],
  ['small data: clone', 'deep copy', 'clone'],
  ['small data: frozen', 'freezing', 'frozen'],
  ['small data: new ReadOnlyMap', 'a new map and one read', 'ReadOnlyMap'],
  ['small data: a new bag', 'a new bag and four nested writes', 'bag'],
];

const [WIDTH, LEFT, TOP, ROW] = [800, 220, 50, 28];

/** An SVG bar chart of the results, or nothing if a headline was not measured. */
export function chartOf(results) {
  const rows = HEADLINES.map(([label, work, name]) => ({
    label,
    ...results.find((result) => result.work === work && result.name === name),
  }));
  if (rows.some(({ speed }) => speed === undefined)) return undefined;

  const unit = 330 / Math.max(...rows.map(({ speed }) => speed));
  const height = TOP + rows.length * ROW + 30;
  const bars = rows.map(({ label, speed, peer }, index) => {
    const [y, width] = [TOP + index * ROW, Math.round(speed * unit)];
    return [
      `<text x="${LEFT - 8}" y="${y + 14}" text-anchor="end">${label}</text>`,
      `<rect x="${LEFT}" y="${y}" width="${width}" height="20" fill="${speed >= 1 ? '#2a7f62' : '#c0692b'}"/>`,
      `<text x="${LEFT + Math.max(width, Math.round(unit)) + 8}" y="${y + 14}">${speed.toFixed(1)}x beside ${peer}</text>`,
    ].join('');
  });
  const even = LEFT + Math.round(unit);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" role="img">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="12" y="26" font-size="15" font-weight="bold">Speed beside the fastest peer, in Node ${process.versions.node}. Longer is faster.</text>`,
    ...bars,
    `<path d="M${even} ${TOP - 6}V${height - 28}" stroke="#000" stroke-dasharray="3"/>`,
    `<text x="${even}" y="${height - 12}" text-anchor="middle">the same speed</text>`,
    '</svg>\n',
  ].join('\n');
}
