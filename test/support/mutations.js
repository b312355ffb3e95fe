import fc from 'fast-check';

const JUNK = [
  ...[
    undefined,
    null,
    true,
    -1,
    1e300,
    '',
    'root',
    '/',
    '__proto__',
    'constructor',
    '${',
    '**[',
    [],
    {},
    [[]],
    [null],
    ['root'],
  ],
  ...[
    {path: '/'},
    {'@path': ''},
    {path: 3},
    {call: 'and'},
    {'@call': '@index'},
    {toString: 1},
    {literalString: {}},
  ],
  {componentId: 'root', path: ''},
];

function placesIn(value) {
  if (typeof value !== 'object' || !value) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** An example's messages, with a few values swapped for junk or for another part of it. */
export const mutated = (examples) =>
  fc
    .tuple(
      fc.constantFrom(...examples),
      fc.array(fc.tuple(fc.nat(), fc.nat()), {minLength: 1, maxLength: 6}),
    )
    .map(([example, changes]) => {
      const messages = structuredClone(example.messages);
      for (const [where, what] of changes) {
        const places = placesIn(messages);
        const [holder, key] = places[where % places.length];
        const [donor, donorKey] = places[what % places.length];
        holder[key] = structuredClone(what % 4 ? JUNK[(what >> 2) % JUNK.length] : donor[donorKey]);
      }
      return messages;
    });
