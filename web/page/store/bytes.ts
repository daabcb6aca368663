// Bytes as text and back, packed and unpacked.

export type Bytes = Uint8Array<ArrayBuffer>;

/** Arguments that one call may be given in every browser. */
const CHUNK = 0x8000;

export const encode = (text: string): Bytes => new TextEncoder().encode(text);

/** The text in `bytes`, if they are UTF-8 with no NUL. Encoding it gives the same bytes again. */
export function asText(bytes: Bytes): string | undefined {
  try {
    const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return bytes.includes(0) ? undefined : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text to edit, in any of the encodings that the language reads. */
export function asEditableText(bytes: Bytes): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (bytes.includes(0)) return undefined;
  return asText(bytes)?.replace(/^\ufeff/, "") ?? new TextDecoder("windows-1252").decode(bytes);
}

export function toBase64(bytes: Bytes): string {
  let binary = "";
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return btoa(binary);
}

export function fromBase64(text: string): Bytes {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export async function pack(bytes: Bytes): Promise<Bytes> {
  const packed = new Response(bytes).body?.pipeThrough(new CompressionStream("deflate"));
  return new Uint8Array(await new Response(packed).arrayBuffer());
}

/** Unpacks zlib data a little at a time, and throws a `RangeError` once it passes `limit` bytes. */
export async function unpack(bytes: Bytes, limit = Number.POSITIVE_INFINITY): Promise<Bytes> {
  let start = 0;
  const input = new ReadableStream<BufferSource>({
    pull(controller) {
      if (start >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(start, start + CHUNK));
      start += CHUNK;
    },
  });
  const reader = input.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: Bytes[] = [];
  let length = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    length += part.value.length;
    if (length > limit) {
      await reader.cancel();
      throw new RangeError("too large");
    }
    parts.push(part.value);
  }
  const whole = new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
