const INTERNAL = /\b(?:producer|consumer|liveConsumer|nextProducer|lastClean)[A-Z]\w*/g;

/** Messages about calls with the wrong receiver, which our own code never makes. */
const MISUSE =
  /(new TypeError\()\s*"(?:Wrong receiver|Called |\w+ must be called|Cannot (?:add|use))[^"]*"/g;

/** A Vite plugin that drops those, and renames the fields of the signal polyfill's nodes. */
export const shortenSignals = () => ({
  name: 'shorten-signals',
  transform(code, id) {
    if (!id.endsWith('/signal-polyfill/dist/index.js')) return undefined;
    const names = [...new Set(code.match(INTERNAL))];
    return {
      code: code
        .replace(MISUSE, '$1')
        .replace(INTERNAL, (name) => `$${names.indexOf(name).toString(36)}`),
      map: null,
    };
  },
});
