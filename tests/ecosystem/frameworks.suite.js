import { once } from 'node:events';
import formbody from '@fastify/formbody';
import multipart from '@fastify/multipart';
import { serve } from '@hono/node-server';
import express5 from 'express';
import express4 from 'express4';
import fastify from 'fastify';
import { Hono } from 'hono';
import multer from 'multer';
import { test } from 'uvu';
import { same } from '../support/assert.js';
import { globalState } from '../support/data.js';
import { InputError, LimitError, parseQuery } from './nestbox.js';

const defaults = { q: '', page: 1, on: false, tags: [''], ids: [0], user: { name: '' }, rows: [{ qty: 0 }] };

function answer(input) {
  try {
    return parseQuery(input, { defaults, maxParameters: 50 });
  } catch (error) {
    return error instanceof InputError || error instanceof LimitError ? error.name : String(error);
  }
}

async function listening(server) {
  if (!server.listening) await once(server, 'listening');
  return server;
}

function inExpress(express) {
  const app = express().use(express.urlencoded({ extended: true }), multer().none());
  app.post('/', (request, response) =>
    response.json([request.url, request, request.query, request.body].map(answer)),
  );
  return listening(app.listen(0, '127.0.0.1'));
}

// Each server answers with what it read from every form in which the framework offers the parameters.
const SERVERS = {
  'Express 4': () => inExpress(express4),
  'Express 5': () => inExpress(express5),
  async fastify() {
    const app = fastify().register(formbody).register(multipart, { attachFieldsToBody: 'keyValues' });
    app.post('/', async (request) => [request.url, request.query, request.body].map(answer));
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server;
  },
  Hono() {
    const app = new Hono().post('/', async ({ req, json }) =>
      json(
        [req.url, req.raw, req.queries(), await req.parseBody({ all: true }), await req.formData()].map(
          answer,
        ),
      ),
    );
    return listening(
      serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false }),
    );
  },
};

const CASES = {
  'q=a+b&page=2&on=0&on=1&tags=new&admin=1': { q: 'a b', page: 2, on: true, tags: ['new'] },
  'tags[]=a&ids[]=1&ids[]=2&user[name]=007': { tags: ['a'], ids: [1, 2], user: { name: '007' } },
  'tags=a&tags=b&ids[0]=1&ids[30]=2&user.name=%C3%A9&page=': {
    tags: ['a', 'b'],
    ids: [1, 2],
    user: { name: 'é' },
  },
  'rows[0][qty]=1&rows[1][qty]=2': { rows: [{ qty: 1 }, { qty: 2 }] },
  'rows.0.qty=1&rows.1.qty=2': { rows: [{ qty: 1 }, { qty: 2 }] },
  'page=3&user[__proto__][x]=1&a[constructor][prototype][x]=1': { page: 3 },
  'page=two': 'InputError',
  'q[$ne]=x': 'InputError',
  ['ids=1&'.repeat(51)]: 'LimitError',
};

function multipartOf(pairs) {
  const form = new FormData();
  for (const [name, value] of pairs) form.append(name, value);
  return form;
}

for (const [name, start] of Object.entries(SERVERS)) {
  test(`${name}: a request reads the same from its URL, its query object and either kind of body`, async () => {
    const server = await start();
    const before = globalState();
    try {
      for (const [query, changes] of Object.entries(CASES)) {
        const expected = typeof changes === 'string' ? changes : { ...defaults, ...changes };
        const pairs = new URLSearchParams(query);
        for (const body of [pairs, multipartOf(pairs)]) {
          const response = await fetch(`http://127.0.0.1:${server.address().port}/?${query}`, {
            method: 'POST',
            body,
          });
          const answers = await response.json();
          same(answers, Array(Math.max(answers.length, 3)).fill(expected), query);
        }
      }
      same(globalState(), before);
    } finally {
      server.closeAllConnections();
      server.close();
    }
  });
}

test.run();
