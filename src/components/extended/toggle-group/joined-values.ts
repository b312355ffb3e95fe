// Several chosen values are one text, with commas between them. A value may have commas of its own.

/** Takes the longest option at each place. A piece that starts no option is a value by itself. */
export function splitValues(text: string, options: string[]): string[] {
  const withCommas = options.filter((it) => it.includes(',')).sort((a, b) => b.length - a.length);
  const values = new Set<string>();
  for (let rest = `${text},`; rest;) {
    const value =
      withCommas.find((option) => rest.startsWith(`${option},`)) ??
      rest.slice(0, rest.indexOf(','));
    if (value) values.add(value);
    rest = rest.slice(value.length + 1);
  }
  return [...values];
}

/** In their order, unless they would then read as other options: `1` and `5` as `1,5`. */
export function joinValues(values: string[], options: string[]): string {
  const read = splitValues(values.join(), options);
  const comesBack = values.every((value) => !value || read.includes(value));
  return (comesBack ? values : [...values].reverse()).join();
}
