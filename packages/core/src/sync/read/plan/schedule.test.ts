import { expect, it } from 'vitest';
import { scheduleAfter } from './schedule.ts';

const now = Date.parse('2030-06-01T12:00:00Z');
const scheduled = { status: 'future', date: '2031-01-01T00:00:00' };

it.each([
  { timezone: 'Asia/Seoul', gmtOffset: 9 },
  { timezone: '', gmtOffset: 9 },
  { timezone: 'Nowhere/New', gmtOffset: 9 },
])("lets the date decide between publish and future, in the site's time ($timezone)", (zone) => {
  const after = (body, post?) => scheduleAfter(body, post, zone, now);
  expect(after({ status: 'future', date: '2030-06-01T21:00:30' }).status).toBe('publish');
  expect(after({ status: 'publish', date_gmt: '2030-06-01T15:00:00' })).toEqual({
    status: 'future',
    date: '2030-06-02T00:00:00',
  });
  expect(after({ status: 'publish' }).status).toBe('publish');
  expect(after({ status: 'publish' }, scheduled)).toEqual(scheduled);
  expect(after({ date: '2020-01-01T00:00:00' }, scheduled).status).toBe('publish');
  expect(after({ status: 'draft' }, scheduled).status).toBe('draft');
});
