/** Sets or removes an attribute, and touches the DOM only if that changes it. */
export function setAttribute(element: Element, name: string, value: string | boolean | undefined) {
  const text = value === true ? '' : value || null;
  if (element.getAttribute(name) === text) return;
  if (text === null) element.removeAttribute(name);
  else element.setAttribute(name, text);
}
