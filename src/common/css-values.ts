// Neither grammar has room for `;`, `url(`, `var(` or an escape, so a value stays a value.

export const isSafeColor = (value: string) =>
  /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]{3,20}|(rgba?|hsla?|oklch)\([\d\s.,%/-]{1,60}\))$/i.test(
    value,
  );

export const isSafeFontList = (value: string) => /^[\p{L}\d\s,'"_-]{1,200}$/u.test(value);
