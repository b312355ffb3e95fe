/** Enter in a one-line field. Safari ends a composition before the key that ends it, which then has only the code 229. */
export const isSubmitKey = (event: KeyboardEvent) =>
  event.key === 'Enter' &&
  !(event.isComposing || event.keyCode === 229 || event.repeat || event.defaultPrevented) &&
  event.composedPath()[0] instanceof HTMLInputElement;
