import { type Message, message, RequestError, SiteError } from '@blog/shared';
import * as z from 'zod';
import { addDays, dayIn, daysFrom } from './days.ts';
import type { ApiCall } from './google.ts';

const PAGE_SIZE = 50_000;

const valuesSchema = z.array(z.object({ value: z.string().default('') })).default([]);
const metadataSchema = z
  .object({
    currencyCode: z.string(),
    timeZone: z.string(),
    emptyReason: z.string(),
    subjectToThresholding: z.boolean(),
    dataLossFromOtherRow: z.boolean(),
    samplingMetadatas: z.array(z.object({ samplesReadCount: z.coerce.number(), samplingSpaceSize: z.coerce.number() })),
    schemaRestrictionResponse: z.object({ activeMetricRestrictions: z.array(z.unknown()).optional() }),
  })
  .partial();
type Metadata = z.infer<typeof metadataSchema>;
// Google leaves out what is empty or zero.
const replySchema = z.object({
  rows: z.array(z.object({ dimensionValues: valuesSchema, metricValues: valuesSchema })).default([]),
  rowCount: z.number().default(0),
  metadata: metadataSchema.default({}),
});

export interface TrafficRow {
  host: string;
  path: string;
  /** Only in `daily`. */
  day?: string;
  views: number;
  users: number;
  revenue: number;
}

export interface Traffic {
  days: string[];
  current: TrafficRow[];
  previous: TrafficRow[];
  daily: TrafficRow[];
  /** Absent if the property has no ad revenue to show. */
  currency?: string;
  messages: Message[];
}

interface TrafficRequest {
  property: string;
  days: number;
  /** Keeps the query in each path. It splits a page's readers over more rows, so it is for sites that need it. */
  withQuery: boolean;
  nowMs: number;
}

/** The last whole days in the property's time zone, and as many before. Readers cannot be summed over days. */
export async function readTraffic(
  call: ApiCall,
  { property, days, withQuery, nowMs }: TrafficRequest,
): Promise<Traffic> {
  const page = ['hostName', withQuery ? 'pagePathPlusQueryString' : 'pagePath'];
  const recent = { startDate: `${days}daysAgo`, endDate: 'yesterday' };
  const earlier = { startDate: `${2 * days}daysAgo`, endDate: `${days + 1}daysAgo` };
  const metadata: Metadata[] = [];

  async function runReport(range: typeof recent, dimensions: string[], metrics: string[]): Promise<TrafficRow[]> {
    const rows: TrafficRow[] = [];
    for (;;) {
      const reply = await call(`/v1beta/properties/${property}:runReport`, replySchema, {
        dateRanges: [range],
        dimensions: dimensions.map((name) => ({ name })),
        metrics: metrics.map((name) => ({ name })),
        // Pages fit together only if the order is fixed.
        orderBys: dimensions.map((dimensionName) => ({ dimension: { dimensionName } })),
        limit: String(PAGE_SIZE),
        offset: String(rows.length),
      });
      metadata.push(reply.metadata);
      for (const { dimensionValues, metricValues } of reply.rows) {
        const [host = '', path = '', date] = dimensionValues.map(({ value }) => value);
        const [views = 0, users = 0, revenue = 0] = metricValues.map(({ value }) => Number(value));
        rows.push({ host, path, day: date?.replace(/^(\d{4})(\d\d)/, '$1-$2-'), views, users, revenue });
      }
      if (rows.length >= reply.rowCount) return rows;
      if (reply.rows.length === 0)
        throw new SiteError('google-reply', `Analytics sent ${rows.length} of ${reply.rowCount} rows. Try again.`);
    }
  }

  const metrics = ['screenPageViews', 'activeUsers', 'totalAdRevenue'];
  const current = await runReport(recent, page, metrics).catch((error: unknown) => {
    // Analytics refuses the whole report if the property cannot give one of its metrics.
    if (!(error instanceof RequestError && error.status === 400)) throw error;
    metrics.pop();
    return runReport(recent, page, metrics);
  });
  const [previous, daily] = await Promise.all([
    runReport(earlier, page, metrics),
    runReport(recent, [...page, 'date'], ['screenPageViews']),
  ]);
  const { timeZone = 'UTC', currencyCode = 'USD' } = metadata[0] ?? {};
  const hasRevenue = [current, previous].some((rows) => rows.some(({ revenue }) => revenue !== 0));
  return {
    days: daysFrom(addDays(dayIn(timeZone, nowMs), -days), days),
    current,
    previous,
    daily,
    ...(hasRevenue && { currency: currencyCode }),
    messages: caveats(metadata, hasRevenue),
  };
}

function caveats(all: Metadata[], hasRevenue: boolean): Message[] {
  const messages: Message[] = [];
  const warn = (code: string, text: string): void => void messages.push(message('warning', code, text));
  const shares = all
    .flatMap(({ samplingMetadatas = [] }) => samplingMetadatas)
    .map(({ samplesReadCount, samplingSpaceSize }) => (100 * samplesReadCount) / samplingSpaceSize);
  if (shares.length > 0) {
    const share = Number(Math.min(...shares).toPrecision(2));
    warn('stats-sampled', `Analytics sampled ${share}% of the events, so the figures are estimates. Try fewer --days.`);
  }
  if (all.some(({ subjectToThresholding }) => subjectToThresholding))
    warn('stats-thresholds', 'Analytics applied privacy thresholds, so posts with few readers may show too little.');
  if (all.some(({ dataLossFromOtherRow }) => dataLossFromOtherRow))
    warn('stats-other-row', 'Analytics put rare addresses into its "(other)" row, which counts for no post.');
  const emptyReason = all.find((metadata) => metadata.emptyReason)?.emptyReason;
  if (emptyReason) warn('stats-empty', `Analytics left a report empty: ${emptyReason}`);
  if (all.some(({ schemaRestrictionResponse }) => schemaRestrictionResponse?.activeMetricRestrictions?.length))
    warn('no-revenue', 'this account may not see revenue. Lift "No Revenue Metrics" under Property access management.');
  else if (!hasRevenue)
    messages.push(
      message(
        'info',
        'no-revenue',
        'Analytics has no ad revenue. To see it, link AdSense under Admin > Product links.',
      ),
    );
  return messages;
}
