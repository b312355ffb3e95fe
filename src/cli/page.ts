import type {Policy} from '../guard/policy.js';
import type {SavedState} from '../protocol/saved-state.js';
import {readBuilt} from './files.js';

/** JSON that can stand inside a `<script>`. */
export const inScript = (value: unknown) => JSON.stringify(value).replaceAll('<', '\\u003c');

/** Text that can stand inside an element or an attribute. */
export const inHtml = (text: string) =>
  text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export const page = (title: string, body: string, colorScheme = 'light dark') => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${inHtml(title)}</title>
<link rel="icon" href="data:,">
<style>
:root { color-scheme: ${colorScheme}; background: light-dark(#f6f7f9, #111318); }
body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2rem; max-width: 56rem; margin: 0 auto; padding: 1rem; }
</style>
${body}
</html>
`;

/** The whole renderer, as a `<script>` that declares `A2UI`. */
export async function rendererScript(): Promise<string> {
  // In a script, these two change how the HTML parser reads on. They stand only in strings and patterns.
  const script = (await readBuilt('a2ui-full.iife.js'))
    .replace(/^\/\/# sourceMappingURL=.*$/m, '')
    .replace(/<(?=\/script|!--)/gi, '\\x3c');
  return `<script>${script}</script>`;
}

/** The renderer and the state in one file, which asks for nothing but the agent's own media. */
export async function standalonePage(
  title: string,
  state: SavedState,
  policy: Policy | undefined,
  colorScheme?: string,
): Promise<string> {
  const start = `const view = document.querySelector('a2ui-view');\n${policy ? `view.policy = ${inScript(policy)};\n` : ''}view.client.load(${inScript(state)});`;
  return page(
    title,
    `<main><a2ui-view></a2ui-view></main>\n${await rendererScript()}\n<script>${start}</script>`,
    colorScheme,
  );
}
