import { PGlite } from '@electric-sql/pglite';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import Decimal from 'decimal.js';
import { enableMapSet, produce } from 'immer';
import { Temporal } from 'temporal-polyfill';
import { test } from 'uvu';
import { is, no, same, yes } from '../support/assert.js';
import {
  copyWith,
  equals,
  freezeFields,
  frozen,
  hydrate,
  immutableClass,
  isReadonly,
  stringify,
} from './nestbox.js';

// A class of our own, since the declaration lasts for the whole process.
class Amount extends Decimal {}
immutableClass(Amount);

class Model {
  constructor(fields) {
    freezeFields(Object.assign(this, fields));
  }
  static fromFields(fields) {
    return new this(fields);
  }
}
class Money extends Model {}
class Card extends Model {}
class Transfer extends Model {}

class Invoice extends Model {
  static fromJSON(data) {
    return hydrate(this, data, {
      types: {
        total: (text) => new Amount(text),
        due: (text) => Temporal.PlainDate.from(text),
        payments: [
          (payment) =>
            hydrate(payment.kind === 'card' ? Card : Transfer, payment, { types: { paid: Money } }),
        ],
        taxes: Map,
        'taxes.*': Money,
        fees: Set,
        'fees.*': Money,
      },
    });
  }
}

const invoice = new Invoice({
  total: new Amount('1234567890123456789.01'),
  due: Temporal.PlainDate.from('2030-01-31'),
  payments: [
    new Card({ kind: 'card', paid: new Money({ cents: 1 }) }),
    new Transfer({ kind: 'transfer', iban: 'DE00' }),
  ],
  taxes: new Map([
    ['vat', new Money({ cents: 19 })],
    ['city', new Money({ cents: 2 })],
  ]),
  fees: new Set([new Money({ cents: 3 })]),
});

test('a model goes into PostgreSQL, and an equal one comes back with no adapter', async () => {
  const db = new PGlite();
  try {
    await db.exec('create table invoices (body jsonb)');
    await db.query('insert into invoices values ($1::text::jsonb)', [stringify(invoice)]);
    const { rows } = await db.query("select body from invoices where body->'taxes'->'vat'->>'cents' = '19'");
    const copy = Invoice.fromJSON(rows[0].body);
    yes(equals(copy, invoice) && isReadonly(copy));
    no(equals(copy, copyWith(invoice, { fees: new Set() })));
    same(
      copy.payments.map((payment) => payment.constructor.name),
      ['Card', 'Transfer'],
    );
    same(
      [copy.total.toFixed(), copy.due.add({ days: 1 }).toString()],
      ['1234567890123456789.01', '2030-02-01'],
    );
    yes([...copy.taxes.values(), ...copy.fees].every((money) => money instanceof Money));
  } finally {
    await db.close();
  }
});

test('immer and Redux Toolkit draft a frozen Map and Set', () => {
  enableMapSet();
  const state = frozen({ byId: new Map([[1, { n: 1 }]]), tags: new Set(['a']), other: new Set() });
  const change = (draft) => {
    draft.byId.get(1).n++;
    draft.tags.add('b');
  };
  const { reducer, actions } = createSlice({ name: 'a', initialState: state, reducers: { change } });
  const store = configureStore({ reducer, middleware: (standard) => standard({ serializableCheck: false }) });
  store.dispatch(actions.change());
  for (const next of [produce(state, change), store.getState()]) {
    same([next.byId.get(1).n, [...next.tags], state.tags.size], [2, ['a', 'b'], 1]);
    is(next.other, state.other);
  }
});

test.run();
