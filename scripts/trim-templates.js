import MagicString from 'magic-string';

/** Collapses the indentation in a piece of a template. */
const trim = (text) =>
  text
    .replace(/>\s*\n\s*/g, '>')
    .replace(/\s*\n\s*(?=<|\/?>)/g, '')
    .replace(/\s*\n\s*/g, ' ');

function findTemplates(node, found = []) {
  if (node?.type === 'TaggedTemplateExpression' && /^(html|svg)$/.test(node.tag.name)) {
    found.push(...node.quasi.quasis);
  }
  for (const child of Object.values(node ?? {})) {
    if (typeof child === 'object') findTemplates(child, found);
  }
  return found;
}

/** A Vite plugin that strips the layout of `html` templates, which would become text nodes. */
export const trimTemplates = () => ({
  name: 'trim-templates',
  transform(code, id) {
    if (!id.endsWith('.ts') || !code.includes('html`')) return undefined;
    const result = new MagicString(code);
    for (const {start, end} of findTemplates(this.parse(code))) {
      const piece = code.slice(start, end);
      if (trim(piece) !== piece) result.update(start, end, trim(piece));
    }
    return {code: result.toString(), map: result.generateMap({hires: 'boundary'})};
  },
});
