import { isUtf8 } from 'node:buffer';
import { BlogError } from '@blog/shared';

/** Each encoding, with a pattern for characters that are common in text written in it. In a tie the first wins. */
const ENCODINGS: [name: string, label: string, common: RegExp][] = [
  ['Shift_JIS', 'shift_jis', /[ぁ-ヿ、。][ぁ-ヿ一-龥、。]*|[一-龥]+[ぁ-ヿ][ぁ-ヿ一-龥、。]*/g],
  ['EUC-JP', 'euc-jp', /[ぁ-ヿ][ぁ-ヿ一-龥、。]*|[一-龥]+[ぁ-ヿ][ぁ-ヿ一-龥、。]*/g],
  ['Windows-1251', 'windows-1251', /(?<![А-яa-z])[А-я][а-яё]+(?![А-яa-z])/g],
  ['CP949', 'euc-kr', /[가-힣“”‘’·…]/g],
  ['Windows-1252', 'windows-1252', /(?<![^\s -~])[^\s -~](?![^\s -~])|(?<=[a-z])[ß-ÿ]{2}(?![^\s -~])/g],
  ['GBK', 'gbk', /[一-龥，。、：；！？“”（）]{2,}/g],
];

/** In bytes outside ASCII. */
const SHORT_SAMPLE = 24;

/**
 * The error for a file that is not UTF-8. It names the likely encoding, but we never convert: a wrong guess would be
 * published.
 */
export function legacyEncodingError(bytes: Buffer): BlogError {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const isValid = (line: string): boolean => !/[\x80-\xff]/.test(line) || isUtf8(Buffer.from(line, 'latin1'));
  const first = lines.findIndex((line) => !isValid(line));
  const foreign = lines.filter((line) => /[\x80-\xff]/.test(line)).slice(0, 200);
  const names = likelyEncodings(bytes);
  const name = names.join(' or ');
  const commands = names.map((each) => `iconv -f ${each} -t UTF-8`).join(', or: ');
  const caution = names.length > 1 ? ' (too little text to tell, so read the result)' : '';
  const text =
    foreign.filter(isValid).length > foreign.length / 2
      ? `the file is UTF-8, but this line is damaged or in another encoding, such as ${name}. Retype it.`
      : `the file is not UTF-8; it looks like ${name}${caution}. Save it as UTF-8, or convert it with: ${commands}`;
  return new BlogError('encoding', text, first + 1);
}

/** The likeliest encoding. A few characters are as good in one as in another, and then all of those are given. */
export function likelyEncodings(bytes: Buffer): string[] {
  const foreign = bytes
    .toString('latin1', 0, 1_000_000)
    .split(/[\r\n<>]/)
    .filter((part) => /[\x80-\xff]/.test(part));
  const sample = Buffer.from(foreign.slice(0, 200).join('\n').slice(0, 4000), 'latin1');
  const shares = ENCODINGS.map(([name, label, common]) => {
    const text = new TextDecoder(label).decode(name === 'CP949' ? withoutRareHangul(sample) : sample);
    return { name, share: (text.match(common)?.join('').length ?? 0) / text.replace(/[\s -~]/g, '').length };
  });
  const best = shares.reduce((a, b) => (b.share > a.share + 0.1 ? b : a), { name: 'Windows-1252', share: 0.3 });
  const isShort = sample.filter((byte) => byte > 0x7f).length < SHORT_SAMPLE;
  const close = shares.filter(({ share }) => isShort && share > 0.4 && share >= best.share - 0.1);
  return [...new Set([best, ...close].map(({ name }) => name))];
}

/** Node's decoder lacks the syllables that CP949 adds to EUC-KR, and loses its place after one. */
function withoutRareHangul(sample: Buffer): Buffer {
  const isRare = (pair: string): boolean => /^[\x81-\xa0]|^[\xa1-\xc6][A-\xa0]/.test(pair);
  const kept = sample.toString('latin1').replace(/[\x81-\xfe][A-\xfe]/g, (pair) => (isRare(pair) ? '' : pair));
  return Buffer.from(kept, 'latin1');
}
