import { ObjectId } from 'bson';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { freeze } from 'immer';
import { DateTime, Duration } from 'luxon';
import { makeAutoObservable } from 'mobx';
import moment from 'moment';
import { test } from 'uvu';
import { is, same, throws } from '../support/assert.js';
import { Line } from '../support/model.js';
import { clone, freezeFields, frozen, PathError, readonly, ReadOnlyMap, toOptions } from './nestbox.js';

const outcomeOf = (read, value) => {
  try {
    return String(read(value));
  } catch (error) {
    return error.name;
  }
};

/** How to make each, and some reads. The first read must work through a view. */
const CLASSES = {
  Decimal: [() => new Decimal('1.25'), (n) => n.toFixed(1), (n) => n.plus(1), (n) => n.equals(1.25)],
  dayjs: [() => dayjs(0), (day) => day.format('YYYY'), (day) => day.add(1, 'day').valueOf()],
  DateTime: [() => DateTime.utc(2020, 2, 3), (at) => at.monthLong + at.weekNumber, (at) => at.toISO()],
  Duration: [() => Duration.fromObject({ hours: 1 }), (span) => span.hours, (span) => span.as('minutes')],
  moment: [
    () => moment.utc(0),
    (at) => at.valueOf(),
    (at) => at.format('LL'),
    (at) => at.clone().add(1, 'd'),
  ],
  ObjectId: [() => new ObjectId('a'.repeat(24)), (id) => id.toJSON(), (id) => id.getTimestamp()],
};

for (const [name, [make, ...reads]] of Object.entries(CLASSES)) {
  test(`the copy of a ${name} behaves like a view of the original`, () => {
    for (const protect of [frozen, (data) => new ReadOnlyMap(data)]) {
      const value = make();
      const state = protect({ value });
      is(String(reads[0](state.value)), String(reads[0](make())));
      for (const read of reads) {
        is(outcomeOf(read, state.value), outcomeOf(read, readonly(make())), String(read));
      }
      same([JSON.stringify(state), toOptions(state).value === value], [JSON.stringify({ value }), true]);
    }
  });
}

test("a moment's owner can no longer move it", () => {
  const at = moment.utc(0);
  const state = frozen({ at });
  at.add(1, 'day');
  is(state.at.valueOf(), 0);
});

test('MobX can observe a class whose instance was in a frozen field, and its fields cannot be frozen', () => {
  class Point {
    x = 1;
  }
  new Line(freezeFields(new Point()));
  throws(() => freezeFields(makeAutoObservable(new Point())), PathError, { path: ['x'] });
});

test('the clone of a Map that immer has frozen is writable', () => {
  is(clone(frozen(freeze({ map: new Map() }, true))).map.set('a', 1).size, 1);
});

test.run();
