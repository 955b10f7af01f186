const SIGNATURE_BYTES = 8;

/** The chunks of a PNG file, each whole, with its length and checksum. */
export function pngChunks(bytes: Uint8Array): { name: string; bytes: Buffer }[] {
  const png = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = [{ name: 'signature', bytes: png.subarray(0, SIGNATURE_BYTES) }];
  for (let at = SIGNATURE_BYTES; at + 12 <= png.length && chunks.at(-1)?.name !== 'IEND'; ) {
    const end = at + 12 + png.readUInt32BE(at);
    chunks.push({ name: png.toString('latin1', at + 4, at + 8), bytes: png.subarray(at, end) });
    at = end;
  }
  return chunks;
}

/** The same pixels and frames, without EXIF data and text. */
export function withoutMetadata(png: Uint8Array): Buffer {
  const kept = pngChunks(png).filter(({ name }) => !/^(?:eXIf|[iz]TXt|tEXt)$/.test(name));
  return Buffer.concat(kept.map(({ bytes }) => bytes));
}
