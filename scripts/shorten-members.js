import {readdirSync, readFileSync} from 'node:fs';
import {minifySync, parseSync} from 'vite';

const codeIn = (path) => readFileSync(path, 'utf8').replace(/\/\*[^]*?\*\//g, '');
const filesIn = (folder, pattern) =>
  readdirSync(folder, {recursive: true})
    .filter((file) => pattern.test(file))
    .map((file) => `${folder}/${file}`);

/** Names that the platform, Lit, zod, a page or another of our bundles may use. */
const reservedNames = () =>
  [
    ...filesIn('node_modules/typescript/lib', /^lib\.(dom|es).*\.d\.ts$/),
    'node_modules/@lit/reactive-element/reactive-element.d.ts',
    'node_modules/zod/v4/core/core.js',
    ...filesIn('src', /\.ts$/),
  ].flatMap((path) => codeIn(path).match(/[\w$]+/g) ?? []);

/** Adds the names of class members to `members`, and those that may be used as data to `reserved`. */
function survey(node, members, reserved) {
  if (/^(Method|Property)Definition$/.test(node.type) && node.key.type === 'Identifier')
    members.add(node.key.name);
  if (node.type === 'Property') reserved.add(node.key.name);
  reserved.add(
    node.type === 'TemplateElement' ? node.value.raw : node.type === 'Literal' && node.value,
  );
  for (const child of Object.values(node))
    if (child && typeof child === 'object') survey(child, members, reserved);
}

/** A Vite plugin that renames the libraries' internal class members in the one-file build. */
export const shortenMembers = () => ({
  name: 'shorten-members',
  generateBundle(_options, bundle) {
    const [chunk] = Object.values(bundle);
    const [members, reserved] = [new Set(), new Set(reservedNames())];
    survey(parseSync(chunk.fileName, chunk.code).program, members, reserved);
    const names = [...members].filter((name) => /^\w{4,}$/.test(name) && !reserved.has(name));
    const mangleProps = {include: new RegExp(`^(${names.join('|')})$`)};
    chunk.code = minifySync(chunk.fileName, chunk.code, {mangleProps}).code;
  },
});
