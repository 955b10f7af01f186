import { randomUUID } from 'node:crypto';
import type { HttpRequest } from '../../http/request.ts';
import type { FileUpload } from '../resources.ts';

/** The body of an upload. It refers to the file's bytes and does not copy them. */
export function fileBody({ name, mimeType, bytes, form }: FileUpload): Pick<HttpRequest, 'headers' | 'body'> {
  // WordPress drops these characters from a file's name. In a header they would end the name, or look like an attack.
  const fileName = name.replace(/['=]/g, '').replace(/[\p{Cc}";\\/]/gu, '-');
  if (form === 'raw') {
    // WordPress reads only `filename=`, as raw UTF-8.
    const disposition = `attachment; filename="${Buffer.from(fileName).toString('latin1')}"`;
    return { headers: { 'content-type': mimeType, 'content-disposition': disposition }, body: bytes };
  }
  const boundary = `blog-${randomUUID()}`;
  const head = [
    `--${boundary}`,
    `Content-Disposition: form-data; name="file"; filename="${fileName}"`,
    `Content-Type: ${mimeType}`,
  ];
  return {
    headers: { 'content-type': `multipart/form-data; boundary=${boundary}` },
    body: [Buffer.from(`${head.join('\r\n')}\r\n\r\n`), bytes, Buffer.from(`\r\n--${boundary}--\r\n`)],
  };
}
