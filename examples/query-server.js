// A server that reads its query with parseQuery, and builds the query for another service in a bag.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { InputError, LimitError, parseQuery, RecursiveArrayAccess, stringify, stringifyQuery } from 'nestbox';

const defaults = { page: 1, inStock: false, price: { min: 0 }, tags: /** @type {string[]} */ ([]) };

/** @param {string | undefined} url */
function search(url) {
  const query = parseQuery(url, { defaults });

  const outgoing = new RecursiveArrayAccess();
  outgoing.page.offset = (query.page - 1) * 20;
  if (query.price.min > 0) outgoing.filter.price.gte = query.price.min;
  if (query.inStock) outgoing.filter.stock.gt = 0;
  for (const tag of query.tags) outgoing.filter.tags.push(tag);
  return { query, outgoing: `/products?${stringifyQuery(outgoing)}` };
}

const server = createServer((request, response) => {
  /** @param {number} status @param {object} body */
  const answer = (status, body) =>
    response.writeHead(status, { 'content-type': 'application/json' }).end(stringify(body));
  try {
    answer(200, search(request.url));
  } catch (error) {
    if (error instanceof InputError) answer(400, { issues: error.issues });
    else if (error instanceof LimitError) {
      answer(400, { issues: [{ path: error.path, origin: 'query', message: error.message }] });
    } else answer(500, { error: 'The search failed' });
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
const found = await (await fetch(`http://127.0.0.1:${port}/?page=2&tags=new&admin=1`)).json();
found.query; // => { page: 2, inStock: false, price: { min: 0 }, tags: ['new'] }
found.outgoing; // => '/products?page%5Boffset%5D=20&filter%5Btags%5D%5B0%5D=new'

const refused = await fetch(`http://127.0.0.1:${port}/?page=two&price[min][a]=1`);
const { issues } = await refused.json();
[refused.status, issues[0].path, issues[1].path]; // => [400, ['page'], ['price', 'min']]

console.log(found, issues);
server.close();
