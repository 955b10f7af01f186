import { RequestError } from '@blog/shared';
import type { Client } from './client.ts';
import type { FileUpload } from './resources.ts';

type Form = FileUpload['form'];

/** PHP's default `upload_max_filesize`. It limits a form, but not a raw body. */
export const PHP_UPLOAD_LIMIT: number = 2 * 1024 * 1024;

/** Gives a refused upload the code and the words for its cause. */
function explainRefusal(error: RequestError, mimeType: string): RequestError {
  const withText = (code: string, text: string): RequestError =>
    new RequestError(code, text, error.status, error.reply);
  const { code = '' } = error.reply;
  if (error.code === 'firewall') {
    const text = `a firewall in front of WordPress refused the upload (${error.status}), also as wp-admin sends it. Ask the host which rule it was. ModSecurity's rule 200004 refuses some files by chance, and then saving the file anew helps.`;
    return withText('firewall', text);
  }
  if (code === 'rest_cannot_create') {
    return withText('may-not-upload', `this user's role may not upload files. Use an Author's account or higher.`);
  }
  // Over `post_max_size`, PHP drops the form, and WordPress finds no file. Its other texts are in the site's language.
  if (code.startsWith('rest_upload_no_') || error.message.includes('upload_max_filesize')) {
    const text =
      "the file is larger than the site's PHP takes from a form. Make it smaller, or raise upload_max_filesize and post_max_size.";
    return withText('too-large', text);
  }
  if (code === 'rest_upload_image_type_not_supported') return withText('file-type-refused', error.message);
  // The same codes also stand for a full disk or a folder that cannot be written.
  const mayBeType = code === 'rest_upload_sideload_error' || code === 'rest_upload_unknown_error';
  if (mayBeType && !/director|folder|moved|disk|empty|uploads/i.test(error.message)) {
    return withText('file-type-refused', `${error.message} Convert the file, or allow ${mimeType} on the site.`);
  }
  return error;
}

/**
 * Sends a file in one form, and in the other if the host refuses that. The block editor's comes first, since firewalls
 * are set up for it, unless PHP is likely to find it too large. If both fail, the error is about the editor's.
 */
export async function inEitherForm<Result>(
  { hostLimits, address }: Client,
  { bytes, mimeType }: Pick<FileUpload, 'bytes' | 'mimeType'>,
  send: (form: Form) => Promise<Result>,
): Promise<Result> {
  const first = hostLimits.uploadForm ?? (bytes.length > PHP_UPLOAD_LIMIT && !address.hosted ? 'raw' : 'multipart');
  const errors: Partial<Record<Form, RequestError>> = {};
  for (const form of [first, first === 'raw' ? 'multipart' : 'raw'] as const) {
    try {
      const result = await send(form);
      if (form !== first) hostLimits.uploadForm = form;
      return result;
    } catch (cause) {
      if (!(cause instanceof RequestError)) throw cause;
      const error = explainRefusal(cause, mimeType);
      if (error.code !== 'firewall' && error.code !== 'too-large') throw error;
      errors[form] = error;
    }
  }
  throw errors.multipart;
}
