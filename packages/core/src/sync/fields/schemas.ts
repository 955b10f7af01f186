import { type Client, ignoreRefusal } from '../../wordpress/client.ts';
import type { Schema } from '../../wordpress/contract.ts';
import { readSchema } from '../../wordpress/types.ts';
import { valueAt } from '../held.ts';
import { type Job, type Run, typeOf } from '../run.ts';

/** Reads the schema of each job's type, once. */
export async function readSchemas(client: Client, run: Run, jobs: Job[]): Promise<void> {
  await Promise.all(
    [...new Set(jobs.map(typeOf))].map(async (type) =>
      run.schemas.set(type.name, (await readSchema(client, type).catch(ignoreRefusal)) ?? {}),
    ),
  );
}

export function schemaAt(run: Run, job: Job, ...path: string[]): Schema | undefined {
  return path.reduce((schema, key) => propertyOf(schema, key), run.schemas.get(typeOf(job).name));
}

export function propertyOf(schema: Schema | undefined, key: string): Schema | undefined {
  return schema?.properties && Object.hasOwn(schema.properties, key) ? schema.properties[key] : undefined;
}

/** Whether the site keeps such a value. A post shows that by itself; only for a new one does it take the schema. */
export function stores(run: Run, job: Job, ...path: [string, ...string[]]): boolean {
  const post = job.entry.found?.post;
  return !run.site || (post ? valueAt(post, path) : schemaAt(run, job, ...path)) !== undefined;
}
