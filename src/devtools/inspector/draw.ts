// The inspector has no lit-html templates. As a classic script it would bring a second lit-html to the page, and with it
// a second Trusted Types policy of the same name, which a strict CSP refuses.

type Tags = HTMLElementTagNameMap;

/** An element that is to be shown. */
export interface Sketch {
  tag: string;
  properties: Record<string, unknown>;
  children: Content;
}

export type Content = Sketch | string | Content[];

/** @param properties `style` is set through the CSSOM, which a CSP allows. */
export const sketch = <Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], 'style'>> & {style?: string},
  ...children: Content[]
): Sketch => ({tag, properties, children});

const drawn = new WeakMap<Node, Sketch>();

const flatten = (content: Content): (Sketch | string)[] =>
  Array.isArray(content) ? content.flatMap(flatten) : content ? [content] : [];

const kindOf = ({tag, properties}: Sketch) => [tag, ...Object.keys(properties)].join();

function nodeFor(item: Sketch | string, old: Node | undefined): Node {
  if (typeof item === 'string')
    return old instanceof Text && old.data === item ? old : new Text(item);
  const last = old && drawn.get(old);
  const isKept = last && kindOf(last) === kindOf(item);
  const element = isKept ? old : document.createElement(item.tag);
  draw(element, item.children);
  for (const [name, value] of Object.entries(item.properties))
    if (!isKept || last.properties[name] !== value) Object.assign(element, {[name]: value});
  drawn.set(element, item);
  return element;
}

/** Keeps the elements that stay in their place, and so their focus and scroll position. */
export function draw(parent: Node, content: Content): void {
  const old = [...parent.childNodes];
  const items = flatten(content);
  items.forEach((item, index) => {
    const node = nodeFor(item, old[index]);
    if (!old[index]) parent.appendChild(node);
    else if (node !== old[index]) old[index].replaceWith(node);
  });
  for (const surplus of old.slice(items.length)) surplus.remove();
}
