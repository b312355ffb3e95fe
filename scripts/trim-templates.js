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
    const pieces = findTemplates(this.parse(code)).sort((a, b) => b.start - a.start);
    const replace = (text, {start, end}) =>
      text.slice(0, start) + trim(text.slice(start, end)) + text.slice(end);
    return {code: pieces.reduce(replace, code), map: null};
  },
});
