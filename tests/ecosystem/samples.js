// Real values. `make(n)` gives equal values for equal n, and `use(value, n)` really uses one and tells whether it worked.
import { AsyncLocalStorage } from 'node:async_hooks';
import crypto from 'node:crypto';
import dgram from 'node:dgram';
import { EventEmitter } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { createHistogram } from 'node:perf_hooks';
import { PassThrough, Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import tls from 'node:tls';
import vm from 'node:vm';
import zlib from 'node:zlib';
import { TZDate } from '@date-fns/tz';
import { Temporal as ReferenceTemporal } from '@js-temporal/polyfill';
import { Long, ObjectId } from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import * as Immutable from 'immutable';
import { DateTime, Duration } from 'luxon';
import moment from 'moment';
import React from 'react';
import { renderToString } from 'react-dom/server';
import { parse as parseToml } from 'smol-toml';
import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { COMPILERS, load } from './compiled.js';

const bytes = (n) => Buffer.alloc(32, n);
const mac = (key) => crypto.createHmac('sha256', key).digest('hex');
const day = (n) => `2020-01-0${n}`;
const hex = (n) => String(n).repeat(24);
const keyPairs = [0, 1, 2].map(() => crypto.generateKeyPairSync('ed25519'));
const pem = (n) => keyPairs[n].privateKey.export({ type: 'pkcs8', format: 'pem' });
const HMAC = { name: 'HMAC', hash: 'SHA-256' };

async function listens(server) {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port > 0;
}

/** Handles whose class gives no evidence, so that each equals only itself. */
export const HANDLES = {
  CryptoKey: [
    (n) => crypto.subtle.importKey('raw', bytes(n), HMAC, false, ['sign']),
    async (key, n) =>
      Buffer.from(await crypto.subtle.sign('HMAC', key, bytes(0).subarray(32))).toString('hex') ===
      mac(bytes(n)),
  ],
  Hash: [
    (n) => crypto.createHash('md5').update(`${n}`),
    (hash, n) => hash.digest('hex') === crypto.hash('md5', `${n}`),
  ],
  Hmac: [(n) => crypto.createHmac('sha256', bytes(n)), (hmac, n) => hmac.digest('hex') === mac(bytes(n))],
  Cipher: [
    (n) => crypto.createCipheriv('aes-256-ecb', bytes(n), null),
    (cipher) => cipher.final().length === 16,
  ],
  ECDH: [() => crypto.createECDH('prime256v1'), (ecdh) => ecdh.generateKeys().length === 65],
  SecureContext: [
    () => tls.createSecureContext(),
    (secureContext) => new tls.TLSSocket(null, { secureContext }).destroy().encrypted,
  ],
  'net.Socket': [() => new net.Socket(), (socket) => socket.destroy().destroyed],
  'net.Server': [() => net.createServer(), listens],
  'http.Server': [() => http.createServer(), listens],
  'dgram.Socket': [() => dgram.createSocket('udp4'), (socket) => socket.close() === socket],
  'http.Agent': [(n) => new http.Agent({ maxSockets: n }), (agent, n) => (agent.maxSockets += 1) === n + 1],
  'a subclass of https.Agent': [
    (n) => new (class extends https.Agent {})({ maxSockets: n }),
    (agent, n) => (agent.maxSockets += 1) === n + 1,
  ],
  Readable: [(n) => Readable.from([`${n}`]), async (stream, n) => (await text(stream)) === `${n}`],
  Writable: [
    () => new Writable({ write: (_chunk, _encoding, done) => done() }),
    (stream) => stream.write('a'),
  ],
  PassThrough: [() => new PassThrough(), async (stream) => (await text(stream.end('a'))) === 'a'],
  Gzip: [
    () => zlib.createGzip(),
    async (stream) => (await text(stream.end('a').pipe(zlib.createGunzip()))) === 'a',
  ],
  ReadableStream: [
    (n) => new Blob([`${n}`]).stream(),
    async (stream, n) => (await new Response(stream).text()) === `${n}`,
  ],
  WritableStream: [() => new WritableStream(), (stream) => stream.getWriter().desiredSize === 1],
  TransformStream: [() => new TransformStream(), (stream) => !stream.readable.locked],
  Blob: [(n) => new Blob([`${n}`]), async (blob, n) => (await new Blob([blob]).text()) === `${n}`],
  File: [(n) => new File([`${n}`], 'a.txt'), async (file, n) => (await new Response(file).text()) === `${n}`],
  AbortSignal: [(n) => AbortSignal.abort(n), (signal, n) => AbortSignal.any([signal]).reason === n],
  AbortController: [
    () => new AbortController(),
    (controller) => (controller.abort(), controller.signal.aborted),
  ],
  Request: [
    (n) => new Request(`https://example.com/${n}`),
    (request, n) => new Request(request).url.endsWith(n),
  ],
  Response: [(n) => new Response(`${n}`), async (response, n) => (await response.text()) === `${n}`],
  FormData: [() => new FormData(), (form) => (form.append('a', '1'), form.get('a') === '1')],
  TextDecoder: [() => new TextDecoder(), (decoder) => decoder.decode(Uint8Array.of(97)) === 'a'],
  MessageChannel: [() => new MessageChannel(), ({ port1 }) => port1.close() === undefined],
  Timeout: [
    () => setTimeout(() => {}, 1e6).unref(),
    (timer) => timer.refresh() === timer && !clearTimeout(timer),
  ],
  AsyncLocalStorage: [
    () => new AsyncLocalStorage(),
    (storage) => storage.run(1, () => storage.getStore()) === 1,
  ],
  'vm.Script': [(n) => new vm.Script(`${n}`), (script, n) => script.runInThisContext() === n],
  WeakRef: [() => new WeakRef(keyPairs), (reference) => reference.deref() === keyPairs],
  'Intl.NumberFormat': [() => new Intl.NumberFormat('en'), (format) => format.format(1000) === '1,000'],
  'an array iterator': [(n) => [n].values(), (iterator, n) => iterator.next().value === n],
  'a generator': [
    (n) =>
      (function* () {
        yield n;
      })(),
    (generator, n) => generator.next().value === n,
  ],
  'a React element': [
    (n) => React.createElement('b', null, n),
    (element, n) => renderToString(element) === `<b>${n}</b>`,
  ],
  'a React context': [
    (n) => React.createContext(n),
    (context, n) => renderToString(React.createElement(context.Consumer, null, String)) === `${n}`,
  ],
};

const plainDate = ({ PlainDate }) => [
  (n) => PlainDate.from(day(n)),
  (date, n) => date.add({ days: 1 }).day === n + 1 && PlainDate.compare(date, day(n)) === 0,
];

/** Handles with an `equals` or a `toJSON`. */
export const COMPARABLE_HANDLES = {
  'a secret KeyObject': [(n) => crypto.createSecretKey(bytes(n)), (key, n) => mac(key) === mac(bytes(n))],
  'a private KeyObject': [
    (n) => crypto.createPrivateKey(pem(n)),
    (key, n) => crypto.verify(null, bytes(0), keyPairs[n].publicKey, crypto.sign(null, bytes(0), key)),
  ],
  SocketAddress: [(n) => new net.SocketAddress({ port: n }), (address, n) => address.port === n],
  Histogram: [
    (n) => {
      const histogram = createHistogram();
      histogram.record(n);
      return histogram;
    },
    (histogram, n) => histogram.max === n,
  ],
  'PlainDate of temporal-polyfill': plainDate(Temporal),
  'PlainDate of @js-temporal/polyfill': plainDate(ReferenceTemporal),
  'Temporal.Duration': [
    (n) => Temporal.Duration.from({ hours: n }),
    (duration, n) => duration.total('minutes') === n * 60,
  ],
  ...(JSON.rawJSON && {
    rawJSON: [(n) => JSON.rawJSON(`${n}`), (raw, n) => JSON.stringify([raw]) === `[${n}]`],
  }),
  ...(globalThis.Temporal && { 'the native PlainDate': plainDate(globalThis.Temporal) }),
};

class Job extends EventEmitter {
  constructor(id) {
    super();
    this.id = id;
  }
}

/** Instances of classes that nestbox takes for the program's own. */
export const INSTANCES = {
  'an EventEmitter': [(n) => new Job(n), (job, n) => job.id === n && job.listenerCount('a') === 0],
  'luxon DateTime': [
    (n) => DateTime.fromISO(day(n)),
    (date, n) => date.weekNumber === 1 && date.toFormat('d') === `${n}`,
  ],
  'luxon Duration': [
    (n) => Duration.fromObject({ hours: n }),
    (duration, n) => duration.as('minutes') === n * 60,
  ],
  dayjs: [(n) => dayjs(day(n)), (date, n) => date.add(1, 'day').date() === n + 1],
  moment: [(n) => moment(day(n)), (date, n) => date.format('D') === `${n}`],
  'a date of smol-toml': [
    (n) => parseToml(`at = ${day(n)}T10:00:00+02:00`).at,
    (date, n) => JSON.stringify(date) === `"${day(n)}T10:00:00.000+02:00"` && date.getUTCHours() === 8,
  ],
  TZDate: [
    (n) => new TZDate(2020, 0, n, 'Asia/Tokyo'),
    (date, n) => date.getDate() === n && JSON.stringify(date) === `"${day(n)}T00:00:00.000+09:00"`,
  ],
  Decimal: [(n) => new Decimal(n).div(10), (decimal, n) => decimal.times(10).toNumber() === n],
  ObjectId: [
    (n) => new ObjectId(hex(n)),
    (id, n) => id.toHexString() === hex(n) && new ObjectId(hex(n)).equals(id),
  ],
  Long: [(n) => Long.fromInt(n), (long, n) => long.add(1).toNumber() === n + 1],
  'Immutable.Map': [(n) => Immutable.Map({ n, plain: {} }), (map, n) => map.set('a', 1).get('n') === n],
  'Immutable.List': [(n) => Immutable.List([n]), (list, n) => list.push(0).get(0) === n],
};

/** Instances with state that nothing shows, so that each equals only itself. */
export const CLOSED_INSTANCES = {
  'a zod schema': [
    (n) => z.object({ n: z.literal(n) }),
    (schema, n) => schema.safeParse({ n }).success && !schema.safeParse({}).success,
  ],
};

const BOXES = `
  export class Box { #value; constructor(value) { this.#value = value; } read() { return this.#value; } }
  class Base { label = 'a'; }
  export class Derived extends Base { #value = 0; constructor(value) { super(); this.#value = value; } get value() { return this.#value; } }`;

for (const [tool, compile] of Object.entries(COMPILERS)) {
  const { Box, Derived } = await load(`${compile(BOXES)}\n// ${tool}`);
  CLOSED_INSTANCES[`a private field, ${tool}`] = [(n) => new Box(n), (box, n) => box.read() === n];
  CLOSED_INSTANCES[`a private field in a subclass, ${tool}`] = [
    (n) => new Derived(n),
    (box, n) => box.value === n,
  ];
}
