// A stand-in for Google on loopback, written from the discovery documents of the Analytics Data API v1beta and the
// AdSense Management API v2, and from the guides to OAuth for installed apps and for service accounts.

import { createHash, generateKeyPairSync, verify } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterFile } from './cleanup.ts';
import type { Json } from './site.ts';

export const ANALYTICS_SCOPE = 'https://www.googleapis.com/auth/analytics.readonly';
export const ADSENSE_SCOPE = 'https://www.googleapis.com/auth/adsense.readonly';
export const CLIENT = { client_id: 'client-1.apps.example', client_secret: 'secret-of-the-client' };
export const USER = { type: 'authorized_user', ...CLIENT, refresh_token: 'refresh-token-1' };
export const TIME_ZONE = 'Asia/Seoul';

let keys: { publicKey: string; privateKey: string } | undefined;

export function serviceAccount() {
  keys ??= generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  return { type: 'service_account', client_email: 'reader@project.example', private_key: keys.privateKey };
}

/** The day that many days ago, in the zone of the property and the account. */
export function daysAgo(count: number): string {
  return new Date(Date.now() + (9 - 24 * count) * 3_600_000).toISOString().slice(0, 10);
}

export interface Visit {
  host: string;
  address: string;
  ago: number;
  views: number;
  /** One reader; the same name on other days is the same reader. */
  reader?: string;
  revenue?: number;
}

type Reply = [status: number, body: unknown];

export function apiFailure(code: number, message: string, reason?: string): Reply {
  const details = reason && [{ '@type': 'type.googleapis.com/google.rpc.ErrorInfo', reason }];
  return [code, { error: { code, message, details } }];
}

function runReport(visits: Visit[], request: Json, pageSize: number) {
  const ago = (date: string) => (date === 'yesterday' ? 1 : Number(/^(\d+)daysAgo$/.exec(date)?.[1]));
  const [{ startDate, endDate }] = request.dateRanges;
  const groups = new Map<string, Visit[]>();
  for (const visit of visits.filter((each) => each.ago <= ago(startDate) && each.ago >= ago(endDate))) {
    const values = {
      hostName: visit.host,
      pagePath: visit.address.replace(/\?.*/, ''),
      pagePathPlusQueryString: visit.address,
      date: daysAgo(visit.ago).replaceAll('-', ''),
    };
    const key = JSON.stringify(request.dimensions.map(({ name }) => ({ value: values[name] })));
    groups.set(key, [...(groups.get(key) ?? []), visit]);
  }
  const all = [...groups].map(([key, group]) => {
    const values = {
      screenPageViews: group.reduce((total, { views }) => total + views, 0),
      activeUsers: new Set(group.map((visit) => visit.reader ?? visit)).size,
      totalAdRevenue: group.reduce((total, { revenue = 0 }) => total + revenue, 0),
    };
    const metricValues = request.metrics.map(({ name }) => ({ value: String(values[name]) }));
    return { dimensionValues: JSON.parse(key), metricValues };
  });
  const offset = Number(request.offset ?? 0);
  const rows = all.slice(offset, offset + Math.min(pageSize, Number(request.limit ?? 10_000)));
  return all.length > 0 ? { rows, rowCount: all.length } : {};
}

function generateReport(earnings: { day: string; slot: string; amount: number }[], query: URLSearchParams) {
  const date = (name: string) =>
    ['year', 'month', 'day'].map((part) => query.get(`${name}.${part}`)?.padStart(2, '0')).join('-');
  const names = [...query.getAll('dimensions'), ...query.getAll('metrics')];
  const rows = earnings
    .filter(({ day }) => day >= date('startDate') && day <= date('endDate'))
    .map(({ day, slot, amount }) => ({
      DATE: day,
      AD_UNIT_ID: `ca-pub-1:${slot}`,
      ESTIMATED_EARNINGS: amount.toFixed(2),
    }))
    .map((values) => ({ cells: names.map((name) => ({ value: values[name] })) }));
  const headers = names.map((name) =>
    name === 'ESTIMATED_EARNINGS'
      ? { name, type: 'METRIC_CURRENCY', currencyCode: 'EUR' }
      : { name, type: 'DIMENSION' },
  );
  return { headers, ...(rows.length > 0 && { rows, totalMatchedRows: String(rows.length) }) };
}

/** It has the property 123 and the account pub-1. Its fields may be changed while it runs. */
export async function serveGoogle() {
  const tokens = new Map<string, string>();
  let consent = new URLSearchParams();

  function isGranted(form: URLSearchParams): string | undefined {
    if (form.get('grant_type') === 'urn:ietf:params:oauth:grant-type:jwt-bearer') {
      const [head, body = '', signature = ''] = form.get('assertion')?.split('.') ?? [];
      const { aud, exp, scope } = JSON.parse(Buffer.from(body, 'base64url').toString());
      const signed =
        keys && verify('sha256', Buffer.from(`${head}.${body}`), keys.publicKey, Buffer.from(signature, 'base64url'));
      return signed && aud === `${google.url}/token` && exp * 1000 > Date.now() ? scope : undefined;
    }
    if (form.get('client_secret') !== CLIENT.client_secret) return undefined;
    if (form.get('grant_type') === 'refresh_token')
      return (form.get('refresh_token') === USER.refresh_token && form.get('scope')) || undefined;
    const challenge = createHash('sha256')
      .update(form.get('code_verifier') ?? '')
      .digest('base64url');
    const matches =
      challenge === consent.get('code_challenge') && form.get('redirect_uri') === consent.get('redirect_uri');
    return (matches && form.get('code') === 'one-time-code' && consent.get('scope')) || undefined;
  }

  function answer({ pathname, searchParams }: URL, { headers }: IncomingMessage, body: string): Reply {
    if (pathname === '/token') {
      const form = new URLSearchParams(body);
      const scope = isGranted(form);
      if (!scope) return [400, { error: 'invalid_grant', error_description: 'Bad Request' }];
      const token = `access-token-${tokens.size}`;
      tokens.set(`Bearer ${token}`, scope);
      google.scopes.push(scope);
      const refresh = form.has('code') &&
        consent.get('access_type') === 'offline' && { refresh_token: USER.refresh_token };
      return [200, { access_token: token, expires_in: 3599, token_type: 'Bearer', scope, ...refresh }];
    }
    const scope = tokens.get(headers.authorization ?? '');
    if (!scope) return apiFailure(401, 'No valid token.');
    if (!scope.includes(pathname.startsWith('/v2/') ? ADSENSE_SCOPE : ANALYTICS_SCOPE))
      return apiFailure(403, 'Wrong scope.', 'ACCESS_TOKEN_SCOPE_INSUFFICIENT');
    const failure = google.fail?.(body);
    if (failure) return failure;
    if (pathname === '/v1beta/properties/123:runReport') {
      const metadata = { currencyCode: 'EUR', timeZone: TIME_ZONE, ...google.metadata };
      return [200, { ...runReport(google.visits, JSON.parse(body), google.pageSize), metadata }];
    }
    if (pathname === '/v2/accounts')
      return [200, { accounts: [{ name: 'accounts/pub-1', timeZone: { id: TIME_ZONE } }] }];
    if (pathname === '/v2/accounts/pub-1/reports:generate') return [200, generateReport(google.earnings, searchParams)];
    return apiFailure(403, 'No permission.');
  }

  const server = createServer(async (request, response) => {
    const url = new URL(request.url ?? '', google.url);
    google.paths.push(url.pathname);
    if (url.pathname === '/o/oauth2/v2/auth') {
      consent = url.searchParams;
      const result = google.approves ? 'code=one-time-code' : 'error=access_denied';
      return response
        .writeHead(302, { location: `${consent.get('redirect_uri')}?state=${consent.get('state')}&${result}` })
        .end();
    }
    const [status, body] = answer(url, request, await text(request));
    return response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterFile(() => server.close().closeAllConnections());

  const google = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    visits: [] as Visit[],
    earnings: [] as Parameters<typeof generateReport>[0],
    metadata: {},
    pageSize: 250_000,
    approves: true,
    fail: undefined as ((body: string) => Reply | undefined) | undefined,
    /** What it has been asked for. */
    paths: [] as string[],
    scopes: [] as string[],
  };
  return google;
}
