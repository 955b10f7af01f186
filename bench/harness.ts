import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { startSandbox } from '@blog/sandbox';
import { startProxy } from '@blog/sandbox/proxy';
import { buildSync } from 'esbuild';
import { writeProject } from './posts.ts';

export const NEARBY_MS = 50;
export const DISTANT_MS = 300;
const benchFolder: string = fileURLToPath(new URL('.', import.meta.url));
/** BENCH_CLI names another build of `blog` to measure, such as an earlier release. */
export const BLOG: string = process.env.BENCH_CLI ?? join(benchFolder, '../dist/blog.js');

export interface Measurement {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
  requests: number;
  writes: number;
  roundTrips: number;
  stdout: string;
}

export interface Harness {
  /** The path of the bundle of a script in `comparisons/`. */
  comparison(name: string): string;
  /** Creates a project with this many generated posts, and returns its folder. */
  project(count: number, moreConfig?: string): string;
  /** The milliseconds that the proxy adds to each request. */
  setLatency(milliseconds: number): void;
  /** Runs Node with `args`, against the site, and throws unless it succeeds. */
  measure(cwd: string, args: string[]): Promise<Measurement>;
  php<Result>(code: string): Promise<Result>;
  /** Runs `work` while the site has a must-use plugin. */
  withPlugin<Result>(code: string, work: () => Promise<Result>): Promise<Result>;
  /** Empties the site of posts and terms. */
  clear(): Promise<void>;
  stop(): Promise<void>;
}

const CLEAR_SITE_PHP = `foreach (['posts', 'postmeta', 'term_relationships'] as $table) $wpdb->query("TRUNCATE {$wpdb->$table}");
  foreach (['terms', 'term_taxonomy'] as $table) $wpdb->query("DELETE FROM {$wpdb->$table} WHERE term_id > 1");`;

/** WordPress on native PHP and MariaDB, behind a proxy that adds latency and counts requests. */
export async function startHarness(): Promise<Harness> {
  const site = await startSandbox({ database: 'mariadb' });
  const proxy = await startProxy(site);

  const folder = mkdtempSync(join(tmpdir(), 'blog-bench-'));
  buildSync({
    entryPoints: [
      'comparisons/baseline.ts',
      'comparisons/floor.ts',
      'comparisons/remark.ts',
      'comparisons/uploads.ts',
      'report-usage.ts',
    ].map((name) => join(benchFolder, name)),
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  });
  const { username, password } = site.account();
  const env = {
    PATH: process.env.PATH,
    WORDPRESS_URL: proxy.url,
    WORDPRESS_USERNAME: username,
    WORDPRESS_APP_PASSWORD: password,
  };

  async function measure(cwd: string, args: string[]): Promise<Measurement> {
    proxy.reset();
    const start = performance.now();
    const child = spawn(process.execPath, ['--import', join(folder, 'report-usage.mjs'), ...args], {
      cwd,
      env,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    const outputs = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
    const [code] = await once(child, 'close');
    const seconds = (performance.now() - start) / 1000;
    const [stdout = '', stderr, usage = ''] = await outputs;
    if (code !== 0) throw new Error(`${args.join(' ')} ended with ${code}:\n${stdout.slice(-2000)}\n${stderr}`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage) as NodeJS.ResourceUsage;
    const counts = { requests: proxy.requests.length, writes: proxy.writes.length, roundTrips: proxy.roundTrips };
    return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, stdout, ...counts };
  }

  return {
    measure,
    php: site.php,
    comparison: (name: string) => join(folder, 'comparisons', `${name}.mjs`),
    setLatency(milliseconds: number): void {
      proxy.latency = milliseconds;
    },
    project(count: number, moreConfig = ''): string {
      const project = mkdtempSync(join(folder, 'project-'));
      writeProject(project, count, moreConfig);
      return project;
    },
    async withPlugin<Result>(code: string, work: () => Promise<Result>): Promise<Result> {
      await site.addPlugin('bench', code);
      return work().finally(() => site.removePlugin('bench'));
    },
    clear: () => site.php(CLEAR_SITE_PHP),
    async stop(): Promise<void> {
      await Promise.all([proxy.stop(), site.stop()]);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
