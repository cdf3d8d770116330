// Small inputs of different shapes, of ten to twenty-five values each. Every call gives fresh objects.

const settings = () => ({
  name: 'shop',
  http: {
    host: '0.0.0.0',
    port: 8080,
    cors: { origins: ['https://a.example', 'https://b.example'], maxAge: 600 },
  },
  db: { host: 'localhost', port: 5432, ssl: false, pool: { min: 2, max: 10 } },
  log: { level: 'info', pretty: true },
  features: { search: true, reviews: false, gifts: true },
  retries: 3,
});

const order = () => ({
  id: 4711,
  customer: { name: 'Ann', address: { city: 'Oslo', zip: '0150' } },
  lines: [
    { sku: 'tea', count: 2, cents: 450 },
    { sku: 'cup', count: 1, cents: 1200 },
    { sku: 'pot', count: 1, cents: 3900 },
  ],
  note: null,
});

const user = () => ({
  id: 7,
  login: 'ann',
  email: 'ann@example.com',
  isAdmin: false,
  score: 12.5,
  locale: 'nb-NO',
  zone: 'Europe/Oslo',
  visits: 31,
  plan: 'free',
  team: null,
});

const search = () => ({
  query: { bool: { must: [{ match: { title: 'tea' } }, { range: { cents: { gte: 100, lte: 900 } } }] } },
  sort: [{ cents: 'asc' }],
  fields: ['title', 'cents', 'stock'],
  size: 20,
});

/** Each has the path of one of its numbers, and a small layer that changes it. */
export const SAMPLES = [
  { load: settings, path: 'db.pool.max', layer: { db: { pool: { max: 20 } }, log: { level: 'warn' } } },
  { load: order, path: 'lines[1].count', layer: { customer: { address: { zip: '0151' } }, note: 'gift' } },
  { load: user, path: 'visits', layer: { plan: 'pro', visits: 32 } },
  { load: search, path: 'query.bool.must[1].range.cents.gte', layer: { size: 50, fields: ['title'] } },
].map((sample) => ({ ...sample, data: sample.load(), keys: sample.path.match(/\w+/g) }));

export const read = (data, keys) => keys.reduce((holder, key) => holder[key], data);

/** The object that holds the value at a path. */
export const holderIn = (data, keys) => read(data, keys.slice(0, -1));
