// A text as a part of a link. It stands after the `#`, so no server sees it.

const through = (bytes, transform) =>
  new Response(new Blob([bytes]).stream().pipeThrough(transform));

export async function pack(text) {
  const bytes = new Uint8Array(await through(text, new CompressionStream('deflate')).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export async function unpack(packed) {
  const bytes = Uint8Array.from(atob(decodeURIComponent(packed)), (character) =>
    character.charCodeAt(0),
  );
  return through(bytes, new DecompressionStream('deflate')).text();
}
