import Joi from 'joi';
import { toOptions } from 'nestbox';
import { loadConfig } from 'nestbox/config';
import { test } from 'uvu';
import * as yup from 'yup';
import { is, no, same, throws } from '../support/assert.js';
import { fromEnv } from '../support/config.js';
import { DIALECTS } from '../support/dialects.js';
import { OTHER_DIALECTS } from '../support/other-dialects.js';

for (const [library, s] of Object.entries(OTHER_DIALECTS)) {
  test(`${library} gets its types at every depth`, () => {
    const queue = s.object({
      maxSize: s.number,
      retries: s.optional(s.list(s.object({ afterMs: s.number }))),
    });
    const schema = s.root({
      name: s.string,
      db: s.object({ poolMax: s.number, tls: s.object({ isOn: s.boolean }) }),
      ids: s.optional(s.list(s.number)),
      grid: s.list(s.list(s.number)),
      queues: s.record(s.string, queue),
    });
    const from = {
      APP_NAME: '7',
      APP_DB__POOL_MAX: '7',
      APP_DB_TLS_IS_ON: 'off',
      APP_IDS: '1,2',
      APP_GRID__0__0: '3',
      APP_QUEUES__MAIL__MAX_SIZE: '4',
      APP_QUEUES__MAIL__RETRIES__0__AFTER_MS: '5',
    };
    same(toOptions(fromEnv(from, { schema })), {
      name: '7',
      db: { poolMax: 7, tls: { isOn: false } },
      ids: [1, 2],
      grid: [[3]],
      queues: { mail: { maxSize: 4, retries: [{ afterMs: 5 }] } },
    });
  });
}

for (const [library, s] of Object.entries({ ...DIALECTS, ...OTHER_DIALECTS })) {
  test(`no message of ${library} quotes a value`, () => {
    const fields = [
      s.number,
      s.atMost(5),
      s.date,
      s.startsWith('/'),
      s.words('on'),
      s.list(s.number),
      s.object({ n: s.number }),
    ];
    const values = [
      'zq',
      'Z "zq"\n',
      77,
      -77.5,
      77n,
      ['zq', 'b'],
      { n: 'zq', m: [77] },
      new Date('1977-07-07'),
    ];
    let count = 0;
    for (const field of fields) {
      for (const x of values) {
        try {
          loadConfig({ schema: s.root({ x: field }), layers: [{ x }] });
        } catch ({ message }) {
          count++;
          no(/zq|77/i.test(message), message);
        }
      }
    }
    is(count > 40, true);
  });
}

test('Joi keeps its own defaults', () => {
  const schema = Joi.object({
    db: Joi.object({ host: Joi.string().default('a'), port: Joi.number() }).default(),
  });
  same(toOptions(fromEnv({ APP_DB__PORT: '1', APP_OTHER: 'x' }, { schema })), { db: { host: 'a', port: 1 } });
});

test('a library that always gives a promise is named as the cause', () => {
  throws(() => loadConfig({ schema: yup.object({ a: yup.number() }) }), TypeError, {
    message: /synchronously, but .*returns a promise for every value, as yup does/,
  });
});

test.run();
