/** An agent's text must not be able to drive a terminal, or to turn its lines around. */
export const printable = (text: string) =>
  text.replace(/(?!\n)[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, escaped);

/** The same for a name, which may not begin a line either. */
export const printableName = (name: string) => printable(name).replace(/\n/g, escaped);

const escaped = (sign: string) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
