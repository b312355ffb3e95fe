export interface PlainJson {
  values: [value: unknown, line?: number][];
  /** How many lines the text has completed. */
  lines: number;
}

function parse(text: string): object | undefined {
  try {
    return /^\s*[[{]/.test(text) ? (JSON.parse(text) as object) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a chunk that is flawless JSON or JSON Lines in UTF-8, which needs no parser of our own. */
export function readPlainJson(chunk: string | Uint8Array): PlainJson | undefined {
  const text = typeof chunk === 'string' ? chunk : new TextDecoder().decode(chunk);
  if (text.includes('\ufffd')) return undefined;
  const rows = text.split('\n');
  const lines = rows.length - 1;
  const values: PlainJson['values'] = [];
  for (const [index, row] of rows.entries()) {
    const value = parse(row);
    if (value) values.push([value, index + 1]);
    else if (row.trim()) {
      const whole = values.length ? undefined : parse(text);
      return whole && {values: [[whole]], lines};
    }
  }
  return {values, lines};
}

export function asChunk(value: unknown): string | Uint8Array | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (!ArrayBuffer.isView(value)) return undefined;
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}
