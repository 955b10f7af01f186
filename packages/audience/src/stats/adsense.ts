import { SiteError } from '@blog/shared';
import * as z from 'zod';
import type { ApiCall } from './google.ts';

/** When a day has ended here, it has ended everywhere. */
const LAST_TIME_ZONE = 'Etc/GMT+12';

const accountsSchema = z.object({
  accounts: z.array(z.object({ name: z.string(), timeZone: z.object({ id: z.string() }).optional() })).default([]),
});
const reportSchema = z.object({
  headers: z.array(z.object({ currencyCode: z.string().optional() })).default([]),
  rows: z.array(z.object({ cells: z.array(z.object({ value: z.string().default('') })) })).default([]),
  totalMatchedRows: z.coerce.number().default(0),
  warnings: z.array(z.string()).default([]),
});

export interface Earnings {
  /** A slot has no row on a day without data. */
  rows: { day: string; slot: string; amount: number }[];
  currency?: string;
  warnings: string[];
}

/** The zone in which the account's days begin. The list leaves out the child accounts of a network. */
export async function readTimeZone(call: ApiCall, account: string): Promise<string> {
  const { accounts } = await call('/v2/accounts', accountsSchema);
  return accounts.find(({ name }) => name === `accounts/${account}`)?.timeZone?.id ?? LAST_TIME_ZONE;
}

/** Each slot's estimated earnings on each day from `start` to `end`. */
export async function readEarnings(call: ApiCall, account: string, start: string, end: string): Promise<Earnings> {
  const query = new URLSearchParams({ dateRange: 'CUSTOM', metrics: 'ESTIMATED_EARNINGS' });
  for (const name of ['DATE', 'AD_UNIT_ID']) query.append('dimensions', name);
  for (const [name, day] of Object.entries({ startDate: start, endDate: end })) {
    const parts = day.split('-').map(Number);
    for (const [index, part] of ['year', 'month', 'day'].entries()) query.set(`${name}.${part}`, String(parts[index]));
  }
  const reply = await call(`/v2/accounts/${account}/reports:generate?${query}`, reportSchema);
  if (reply.totalMatchedRows > reply.rows.length) {
    const text = `AdSense sent ${reply.rows.length} of ${reply.totalMatchedRows} rows, so the arms cannot be compared.`;
    throw new SiteError('google-reply', `${text} Export the two units' report from AdSense itself.`);
  }
  const rows = reply.rows.map(({ cells }) => {
    const [day = '', unit = '', amount] = cells.map(({ value }) => value);
    // A unit's ID is `ca-pub-123:456`.
    return { day, slot: unit.replace(/^.*:/, ''), amount: Number(amount ?? 0) };
  });
  return { rows, currency: reply.headers.at(-1)?.currencyCode, warnings: reply.warnings };
}
