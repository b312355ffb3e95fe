/** The protocol wants a catalog's names to be UAX #31 identifiers. */
export const isIdentifier = (name: string | undefined) =>
  /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name ?? '');
