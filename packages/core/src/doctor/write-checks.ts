import { RequestError } from '@blog/shared';
import type { Client } from '../wordpress/client.ts';
import { routeOf } from '../wordpress/lists.ts';
import { MEDIA_ROUTE } from '../wordpress/media.ts';
import { isWordPressError } from '../wordpress/reply.ts';
import type { RestRequest } from '../wordpress/resources.ts';
import { POST } from '../wordpress/types.ts';
import { inEitherForm } from '../wordpress/upload-forms.ts';
import { absent, type Check, type CheckName, flagged, passed, warned } from './check.ts';

// These requests have the form of a real write, so that a firewall treats them as one. WordPress refuses them before it
// stores anything, and that refusal shows that they arrived.

/** Either is enough: the status is not valid, and nothing new may have an ID. */
const NEVER_STORED = { status: 'none', id: 1 };

const PARAGRAPH =
  '<!-- wp:paragraph -->\n<p>A <a href="https://example.com/">link</a>.</p>\n<!-- /wp:paragraph -->\n\n';
const CODE =
  '<!-- wp:code -->\n<pre class="wp-block-code"><code>SELECT title FROM posts WHERE id = 1;\ncat notes.txt | sort</code></pre>\n<!-- /wp:code -->';
/** Over nginx's default limit, and under PHP's. */
const PHOTO_MEGABYTES = 1.5;

/** What kept the request from WordPress, if anything did. */
function obstacleTo(sent: Promise<unknown>): Promise<RequestError | undefined> {
  return sent.then(
    () => undefined,
    (error: unknown) => {
      if (!(error instanceof RequestError)) throw error;
      return error.reply.code?.startsWith('rest_') && error.code !== 'too-large' && error.status === 400
        ? undefined
        : error;
    },
  );
}

async function checkPosts(client: Client): Promise<Check> {
  const send = (content: string): Promise<RequestError | undefined> =>
    obstacleTo(
      client.request({ route: routeOf(POST), method: 'POST', body: { ...NEVER_STORED, title: 'A', content } }),
    );
  const withCode = await send(PARAGRAPH + CODE);
  if (!withCode) return passed('writes', 'a post with code gets through');
  const plain = await send(PARAGRAPH);
  return plain
    ? flagged('writes', 'posts are refused', plain.toMessage())
    : warned('writes', 'posts with code are refused', withCode.code, withCode.message);
}

async function checkUploads(client: Client): Promise<Check> {
  const file = { name: 'photo.jpg', mimeType: 'image/jpeg', bytes: new Uint8Array(PHOTO_MEGABYTES * 2 ** 20) };
  const request = { route: MEDIA_ROUTE, method: 'POST', query: NEVER_STORED } as const;
  const error = await obstacleTo(
    inEitherForm(client, file, (form) => client.request({ ...request, file: { ...file, form } })),
  );
  if (!error) return passed('uploads', `a file of ${PHOTO_MEGABYTES} MB gets through`);
  return warned('uploads', `a file of ${PHOTO_MEGABYTES} MB is refused`, error.code, error.message);
}

/** No post has the ID 0. Only a DELETE has the parameter `force`, so the error tells which method arrived. */
async function checkDeletes(client: Client): Promise<Check> {
  const request: RestRequest = {
    route: `${routeOf(POST)}/0`,
    method: 'DELETE',
    query: { force: 'none' },
    methodIgnored: (json) => isWordPressError(json) && json.code === 'rest_post_invalid_id',
  };
  const error = await obstacleTo(client.request(request));
  return error ? warned('deletes', 'refused', error.code, error.message) : passed('deletes', 'they get through');
}

function checkRate({ http }: Client): Check {
  if (!http.pace.wasSlowed) return passed('rate', 'no limit met');
  const fix =
    "the server turned requests away with 503, as nginx's limit_req does. blog then spaces them out, so runs are slow. Ask the host for a higher limit on the REST API.";
  return warned('rate', 'limited', 'rate-limited', fix);
}

/** Finds what a server or a firewall in front of WordPress would refuse. Nothing is stored. */
export async function* checkWrites(client: Client): AsyncGenerator<Check> {
  // How WordPress.com validates a write is not known.
  const notTried = (name: CheckName): Check => absent(name, 'not tried on WordPress.com');
  const { hosted } = client.address;
  yield hosted ? notTried('writes') : await checkPosts(client);
  yield hosted ? notTried('uploads') : await checkUploads(client);
  yield hosted ? notTried('deletes') : await checkDeletes(client);
  yield checkRate(client);
}
