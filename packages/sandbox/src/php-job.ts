import { rm, writeFile } from 'node:fs/promises';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { BlogError } from '@blog/shared';
import { randomHex } from './site-folder.ts';

export interface PhpJob {
  /** A function's body, with or without `<?php`. */
  code: string;
  /** Reaches the code as `$input`. */
  input?: unknown;
  installing?: boolean;
}

export function withoutOpeningTag(code: string): string {
  return code.replace(/^\s*<\?php/, '');
}

/** Runs PHP inside the site's server with WordPress loaded, and returns its result. */
export async function runPhpJob<Result>(origin: string, folder: string, job: PhpJob): Promise<Result> {
  const name = randomHex();
  const file = join(folder, `${name}.php`);
  const delimiter = randomHex();
  const input = Buffer.from(JSON.stringify(job.input ?? null)).toString('base64');
  // The code has a file of its own, so that a syntax error in it is reported like any other failure.
  const codeFile = join(folder, `${name}-code.php`);
  await writeFile(codeFile, `<?php ${withoutOpeningTag(job.code)}\nreturn null;`);
  await writeFile(
    file,
    `<?php ${job.installing ? "define( 'WP_INSTALLING', true );" : ''}
    define( 'WP_DISABLE_FATAL_ERROR_HANDLER', true );
    register_shutdown_function( function () { echo error_get_last()['message'] ?? ''; } );
    require ABSPATH . 'wp-load.php';
    $sandbox_result = ( function ( $input ) { global $wpdb; return require __DIR__ . '/${name}-code.php'; } )
      ( json_decode( base64_decode( '${input}' ), true ) );
    echo '${delimiter}' . json_encode( $sandbox_result, JSON_THROW_ON_ERROR ) . '${delimiter}';`,
  );
  try {
    const reply = await new Promise<IncomingMessage>((resolve, reject) => {
      get(`${origin}/sandbox-job/${name}`, { agent: false }, resolve).on('error', reject);
    });
    const [printed, result] = (await text(reply)).split(delimiter);
    if (result) return JSON.parse(result) as Result;
    throw new BlogError('sandbox-php', `PHP failed in the sandbox (${reply.statusCode}): ${printed?.slice(-2000)}`);
  } finally {
    await Promise.all([file, codeFile].map((path) => rm(path, { force: true })));
  }
}
