// A parameter bag from a request's query: handed to a worker thread, and served as JSON.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Worker } from 'node:worker_threads';
import { LimitError, PathError, RecursiveArrayAccess, stringify, toArray, unflatten } from 'nestbox';

/** @param {URLSearchParams} query */
async function search(query) {
  // Keys from outside go through the functions, which no key can hide or lead astray.
  const params = new RecursiveArrayAccess({ query: unflatten(query) });
  params.page.size = Number(params.get('query.size')) || 20;

  // A Proxy cannot cross to another thread; toArray gives plain data.
  const worker = new Worker(`${import.meta.dirname}/query-worker.js`, { workerData: toArray(params) });
  [params.result] = await once(worker, 'message');
  return stringify(params);
}

const server = createServer(async (request, response) => {
  response.setHeader('content-type', 'application/json');
  try {
    response.end(await search(new URL(request.url ?? '', 'http://localhost').searchParams));
  } catch (error) {
    const isBadRequest = error instanceof PathError || error instanceof LimitError;
    response.statusCode = isBadRequest ? 400 : 500;
    response.end(stringify({ error: isBadRequest ? error.message : 'The search failed' }));
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
const found = await (await fetch(`http://127.0.0.1:${port}/?filter[price][min]=10&tags[]=new`)).json();
found.query; // => { filter: { price: { min: '10' } }, tags: ['new'] }
found.result; // => ['kettle']
const refused = await fetch(`http://127.0.0.1:${port}/?a=1&a[b]=2`);
refused.status; // => 400

console.log(found);
server.close();
