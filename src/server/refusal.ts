/** An answer in place of a reply. Its words are for the user, and the page shows them. */
export const refusal = (status: number, message: string, headers?: Record<string, string>) =>
  Response.json({error: {message}}, {status, headers});

/** Only the server's log gets the cause, which may hold a key, a query or a stack trace. */
export const logFailure = (what: string, cause: unknown) =>
  console.error(`a2ui-elements: ${what}`, cause);

export const arrivedTwice = () => refusal(409, 'This has arrived before, and is not done twice.');

/** Hono's server for Node puts a class of its own in place of `Response`, so there may be two. */
export const isResponse = (value: unknown): value is Response =>
  value instanceof Response || Object.prototype.toString.call(value) === '[object Response]';
