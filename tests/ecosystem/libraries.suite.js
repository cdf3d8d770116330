import { execFileSync } from 'node:child_process';
import crypto from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { PassThrough } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import Ajv from 'ajv';
import axios from 'axios';
import express from 'express';
import Fastify from 'fastify';
import { enableMapSet, produce } from 'immer';
import moment from 'moment';
import { create } from 'mutative';
import pino from 'pino';
import React from 'react';
import { renderToString } from 'react-dom/server';
import { test } from 'uvu';
import winston from 'winston';
import { is, match, no, rejects, same, throws, yes } from '../support/assert.js';
import {
  frozen,
  opaqueClass,
  ReadOnlyError,
  ReadOnlyMap,
  readonly,
  secret,
  toArray,
  toOptions,
} from './nestbox.js';

const strictly = (data) => new ReadOnlyMap(data, { strict: true });
const PNG = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0xff, 0x00]);

async function serving(server, use) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await use(server.address().port);
  } finally {
    server.close().closeAllConnections();
  }
}

const echo = () => http.createServer((request, response) => request.pipe(response));

test('fastify takes its options and its address', async () => {
  const config = strictly({ server: { bodyLimit: 100 }, listen: { host: '127.0.0.1', port: 0 } });
  const fastify = Fastify(toOptions(config.server)).get('/', () => toOptions(config.server));
  const address = await fastify.listen(toOptions(config.listen));
  try {
    is(await (await fetch(address)).text(), '{"bodyLimit":100}');
  } finally {
    await fastify.close();
  }
});

test('pino and winston take their options, and log no secret', async () => {
  const stream = new PassThrough();
  const config = strictly({
    pino: { level: 'info', base: { app: 'a' }, redact: ['card'] },
    winston: { format: winston.format.json(), transports: [new winston.transports.Stream({ stream })] },
  });
  const { db } = new ReadOnlyMap({ db: { password: secret('hunter2') } });
  pino(toOptions(config.pino), stream).info({ db, card: 1 });
  winston.createLogger(toOptions(config.winston)).info('started', { db });
  const format = winston.format.prettyPrint();
  winston
    .createLogger({ format, transports: [new winston.transports.Stream({ stream })] })
    .info('started', { db });
  await new Promise(setImmediate);
  const log = await text(stream.end());
  is(log.match(/\[secret\]/g).length, 3);
  match(log, /"app":"a".*\[Redacted\]/);
  no(log.includes('hunter2'));
});

test('axios uses the agent of a section, by every route', () =>
  serving(echo(), async (port) => {
    const httpAgent = new http.Agent({ keepAlive: true });
    const config = new ReadOnlyMap({
      http: { baseURL: `http://127.0.0.1:${port}`, proxy: false, httpAgent },
    });
    for (const options of [toOptions(config.http), toArray(config.http), config.http.clone(), config.http]) {
      is((await axios.create(options).post('/', 'sent')).data, 'sent');
    }
    is(Object.keys(httpAgent.freeSockets).length, 1);
    httpAgent.destroy();
  }));

test('ajv compiles a schema and fills in defaults', () => {
  const config = strictly({
    ajv: { useDefaults: true },
    schema: { type: 'object', properties: { n: { default: 1 } } },
    data: {},
  });
  const data = toOptions(config.data);
  yes(new Ajv(toOptions(config.ajv)).validate(toOptions(config.schema), data));
  same([data, config.data.toArray()], [{ n: 1 }, {}]);
});

test('node:tls takes real Buffers and a secret key', () => {
  const command =
    'req -x509 -newkey ed25519 -nodes -keyout - -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1';
  const pem = execFileSync('openssl', command.split(' '), { stdio: ['ignore', 'pipe', 'ignore'] });
  const config = strictly({
    tls: { key: secret(pem), cert: pem },
    client: { host: '127.0.0.1', ca: [pem], agent: false },
  });
  return serving(
    https.createServer(toOptions(config.tls), (_request, response) => response.end('safe')),
    async (port) =>
      is(await text((await once(https.get({ ...toOptions(config.client), port }), 'response'))[0]), 'safe'),
  );
});

test('node:crypto takes keys and options', () => {
  const config = strictly({ pair: { namedCurve: 'P-256' }, data: PNG });
  const { privateKey, publicKey } = crypto.generateKeyPairSync('ec', toOptions(config.pair));
  const signing = strictly({ key: privateKey, dsaEncoding: 'ieee-p1363' });
  const signature = crypto.sign('sha256', toOptions(config.data), toOptions(signing));
  yes(crypto.verify('sha256', PNG, { key: publicKey, dsaEncoding: 'ieee-p1363' }, signature));
});

test('a binary view as a body is refused, or arrives unchanged', () =>
  serving(echo(), async (port) => {
    const post = async (body) =>
      buffer((await fetch(`http://127.0.0.1:${port}`, { method: 'POST', body })).body);
    const { png, plain } = frozen({ png: PNG, plain: Buffer.from('né') });
    await rejects(post(png), ReadOnlyError, { path: ['png'], message: /toOptions/ });
    yes(PNG.equals(await post(toOptions(png))));
    is(String(await post(plain)), 'né');
  }));

test("Express's send needs toOptions for a Buffer", () => {
  const { png } = frozen({ png: PNG });
  const app = express().get('/', (_request, response) => response.send(toOptions(png)));
  return serving(http.createServer(app), async (port) =>
    yes(PNG.equals(await buffer((await fetch(`http://127.0.0.1:${port}`)).body))),
  );
});

const section = () => ({
  host: 'a',
  list: [{ n: 1 }],
  at: new Date(0),
  map: new Map([[1, {}]]),
  set: new Set([1]),
  bytes: PNG,
});

test('immer takes a section or its parts as a value, and drafts frozen data as mutative does', () => {
  enableMapSet();
  for (const { db } of [
    new ReadOnlyMap({ db: section() }),
    strictly({ db: section() }),
    frozen({ db: section() }),
  ]) {
    const state = produce({}, (draft) => void Object.assign(draft, { parts: { ...db }, db }));
    yes(state.db === db && state.parts.map === db.map);
    is(inspect(db.map), inspect(section().map));
    throws(() => state.db.map.clear(), ReadOnlyError);
  }
  for (const edit of [produce, create]) {
    const state = frozen(section());
    const next = frozen(edit(state, (draft) => void draft.list.push({ n: 2 })));
    same(
      [next.list.length, state.list.length, next.at === state.at, next.list[0] === state.list[0]],
      [2, 1, true, true],
    );
  }
});

test('Redux Toolkit takes a section as a payload and as the first state', () => {
  const config = new ReadOnlyMap({ db: { host: 'a', replicas: [{ zone: 1 }] }, first: { db: null, n: 0 } });
  const reducers = { load: (state, { payload }) => void (state.db = payload) };
  const { reducer, actions } = createSlice({ name: 'app', initialState: config.first, reducers });
  const store = configureStore({ reducer });
  store.dispatch(actions.load(config.db));
  is(JSON.stringify(store.getState()), '{"db":{"host":"a","replicas":[{"zone":1}]},"n":0}');
});

test("React's development build renders elements, styles and lists from a ReadOnlyMap", () => {
  const config = new ReadOnlyMap({ icon: React.createElement('b'), style: { color: 'red' }, names: ['a'] });
  is(
    renderToString(React.createElement('p', { style: config.style }, config.icon, config.names)),
    '<p style="color:red"><b></b>a</p>',
  );
});

test("moment's format says what to do, and then works, also on the view that failed", () => {
  // A subclass, so that moment itself stays as the other suites expect it.
  function Stamp() {}
  Stamp.prototype = Object.create(moment.prototype);
  const data = { at: Object.setPrototypeOf(moment('2020-01-02'), Stamp.prototype) };
  throws(() => readonly(data).at.format(), ReadOnlyError, {
    path: ['at', '_isValid'],
    message: /opaqueClass/,
  });
  opaqueClass(Stamp);
  same([readonly(data).at.format('D'), frozen(data).at === data.at], ['2', true]);
});

test.run();
