const INTERNAL = /\b(?:producer|consumer|liveConsumer|nextProducer|lastClean)[A-Z]\w*/g;

/** A Vite plugin that renames the fields of the signal polyfill's nodes, which no other code sees. */
export const shortenSignals = () => ({
  name: 'shorten-signals',
  transform(code, id) {
    if (!id.endsWith('/signal-polyfill/dist/index.js')) return undefined;
    const names = [...new Set(code.match(INTERNAL))];
    return {
      code: code.replace(INTERNAL, (name) => `$${names.indexOf(name).toString(36)}`),
      map: null,
    };
  },
});
