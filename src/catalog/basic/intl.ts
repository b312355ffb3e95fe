const MAX_CACHED = 200;
const formatters = new Map<string, unknown>();

/** Reuses `Intl` formatters, which cost far more to build than to run. */
export function intl<Options, Formatter>(
  kind: new (locale?: string, options?: Options) => Formatter,
  locale: string | undefined,
  options?: Options,
): Formatter {
  const key = JSON.stringify([kind.name, locale, options]);
  if (!formatters.has(key)) {
    if (formatters.size >= MAX_CACHED) formatters.clear();
    formatters.set(key, new kind(locale ?? 'en-US', options));
  }
  return formatters.get(key) as Formatter;
}
