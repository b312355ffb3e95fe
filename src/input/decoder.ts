/** Turns bytes that are cut anywhere into text. It tells UTF-8 from UTF-16 by the first two. */
export class Decoder {
  #decoder: TextDecoder | undefined;
  #firstByte: number | undefined;

  write(chunk: Uint8Array): string {
    if (!this.#decoder) {
      const [first, second] = [
        ...(this.#firstByte === undefined ? [] : [this.#firstByte]),
        ...chunk.subarray(0, 2),
      ];
      if (second === undefined) {
        this.#firstByte = first;
        return '';
      }
      const isLittle = (first === 0xff && second === 0xfe) || second === 0;
      const isBig = (first === 0xfe && second === 0xff) || first === 0;
      this.#decoder = new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8');
      if (this.#firstByte !== undefined) {
        return this.write(Uint8Array.of(this.#firstByte)) + this.write(chunk);
      }
    }
    return this.#decoder.decode(chunk, {stream: true});
  }

  end(): string {
    if (this.#decoder) return this.#decoder.decode();
    return this.#firstByte === undefined ? '' : String.fromCharCode(this.#firstByte);
  }
}
