/** A system gives a file the type of the program that opens it, or none. Windows calls a CSV an Excel file. */
const ENDINGS: Record<string, string[]> = {
  'text/csv': ['.csv'],
  'text/tab-separated-values': ['.tsv'],
  'text/markdown': ['.md', '.markdown'],
  'text/plain': ['.txt'],
  'text/calendar': ['.ics'],
  'text/xml': ['.xml'],
  'application/xml': ['.xml'],
  'application/json': ['.json'],
  'application/pdf': ['.pdf'],
  'application/zip': ['.zip'],
  'application/rtf': ['.rtf'],
  'image/heic': ['.heic'],
};

const covers = (pattern: string, type: string) =>
  pattern === '*/*' ||
  (pattern.endsWith('/*') ? type.startsWith(pattern.slice(0, -1)) : pattern === type);

/** The types and endings in `accept`, and the usual endings of those types. */
export function accepted(accept = ''): string[] {
  const given = accept.toLowerCase().match(/[^\s,]+/g) ?? [];
  const endings = Object.entries(ENDINGS).flatMap(([type, usual]) =>
    given.some((each) => covers(each, type)) ? usual : [],
  );
  return [...new Set([...given, ...endings])];
}

/** A dropped file passes by the input's own filter. */
export function isAccepted({name, type}: File, accept?: string): boolean {
  const patterns = accepted(accept);
  const fits = (each: string) =>
    each.startsWith('.') ? name.toLowerCase().endsWith(each) : covers(each, type);
  return !patterns.length || patterns.some(fits);
}
