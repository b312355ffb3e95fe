import {A2uiClient} from 'a2ui-elements/core';

/** A client that keeps its `errors` and `prose`. */
export function newClient(options) {
  const client = Object.assign(new A2uiClient(options), {errors: [], prose: ''});
  client.addEventListener('a2ui-error', ({detail}) => client.errors.push(detail));
  client.addEventListener('a2ui-text', ({detail}) => (client.prose += detail.text));
  return client;
}

export function pushed(input, options) {
  const client = newClient(options);
  client.push(input);
  return client;
}

export const codes = (client) => client.errors.map((error) => error.code);

/** For the few tests of a module that is not public. */
export {load as importSource} from '../../scripts/source-facts.js';
