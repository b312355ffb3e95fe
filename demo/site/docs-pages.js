import {readFileSync} from 'node:fs';
import hljs from 'highlight.js';
import {Marked} from 'marked';
import {layOut, link} from './layout.js';

const read = (path) => readFileSync(path, 'utf8');
const sourceOf = (name) => read(name === 'contributing' ? 'CONTRIBUTING.md' : `docs/${name}.md`);
const titleOf = (name) => /^# (.*)/.exec(sourceOf(name))[1].replaceAll('`', '');

/** The groups of the README's table, each of which starts at a row in bold. */
const docGroups = () =>
  read('README.md')
    .split('## Docs')[1]
    .split(/^\| \*\*/m)
    .slice(1)
    .map((rows) => ({
      title: rows.split('**')[0],
      names: [...rows.matchAll(/([\w-]+)\.md\)/g)].map(([, name]) => name.toLowerCase()),
    }));

/** The names of the pages, in the order of the README's table. */
export const docNames = () => docGroups().flatMap(({names}) => names);

export const anchorOf = (heading) =>
  heading
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')
    .toLowerCase();

const markdown = new Marked({
  renderer: {
    heading({depth, text, tokens}) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link({href, tokens}) {
      const words = this.parser.parseInline(tokens);
      if (/^(https?:|#)/.test(href)) return link(href, words);
      const [, name, anchor] = /([\w-]+)\.md(.*)/.exec(href) ?? [];
      // Source files are not on the site.
      return name ? link(`${name.toLowerCase()}.html${anchor}`, words) : words;
    },
    table({header, rows}) {
      // A list of types has no spaces, so it may also break after a bar.
      const content = ({tokens}) => this.parser.parseInline(tokens).replaceAll('|', '|<wbr>');
      // On a phone a row is a block, in which each cell names its column.
      const labels = header.map(({text}) => text.replace(/[`"]/g, ''));
      const cell = (each, index) => `<td data-label="${labels[index]}">${content(each)}</td>`;
      const head = header.map((each) => (each.text ? `<th>${content(each)}</th>` : '<td></td>'));
      const body = rows.map((row) => `<tr>${row.map(cell).join('')}</tr>`);
      return `<div class="scroller" tabindex="0"><table><thead><tr>${head.join('')}</tr></thead><tbody>${body.join('')}</tbody></table></div>`;
    },
    code({text, lang}) {
      const language = /^(vue|svelte)$/.test(lang)
        ? 'html'
        : hljs.getLanguage(lang ?? '')
          ? lang
          : 'text';
      return `<pre tabindex="0"><code>${hljs.highlight(text, {language}).value}</code></pre>`;
    },
  },
});

function wordsOf(token) {
  if (token.type === 'table') return [token.header, ...token.rows].flat().map(wordsOf).join(' ');
  if (token.items) return token.items.map(wordsOf).join(' ');
  return token.tokens?.map(wordsOf).join('') ?? token.text ?? ' ';
}

/** A page's part of the search index: each heading, with the words below it. */
function sectionsOf(name) {
  const page = titleOf(name);
  const sections = [];
  for (const token of markdown.lexer(sourceOf(name))) {
    const words = wordsOf(token).replace(/\s+/g, ' ');
    if (token.type === 'heading')
      sections.push({href: `${name}.html#${anchorOf(token.text)}`, page, heading: words, text: ''});
    else if (sections.length) sections.at(-1).text += `${words} `;
  }
  return sections;
}

const SEARCH = `<form role="search" hidden>
<input type="search" aria-label="Search the docs" placeholder="Search the docs" aria-keyshortcuts="/" autocomplete="off">
<div><ol aria-label="Results"></ol><p role="status" class="quiet"></p></div>
</form>
<script type="module" src="search.js"></script>`;

function pageOf(name) {
  const index = docGroups().flatMap(({title, names}) => [
    `<strong>${title}</strong>`,
    ...names.map((each) => link(`${each}.html`, titleOf(each), each === name)),
  ]);
  const content = `<main class="docs">
${SEARCH}
<button popovertarget="contents">All pages</button>
<nav id="contents" popover aria-label="Docs">${index.join('')}</nav>
<article>${markdown.parse(sourceOf(name))}</article>
</main>`;
  return layOut(content, {name: 'docs', title: titleOf(name), stylesheet: 'docs.css', root: '../'});
}

const TYPES = {css: 'text/css', html: 'text/html', js: 'text/javascript', json: 'application/json'};

const files = () => ({
  'docs.css': () => read('demo/site/site.css') + read('demo/site/docs.css'),
  'search.js': () => read('demo/site/docs-search.js'),
  'search.json': () => JSON.stringify(docNames().flatMap(sectionsOf)),
  ...Object.fromEntries(docNames().map((name) => [`${name}.html`, () => pageOf(name)])),
});

/** A Vite plugin that renders `docs/` as pages of the site, which can be read with no script. */
export const docsPages = () => ({
  name: 'docs-pages',
  configureServer(server) {
    server.middlewares.use('/docs', ({url}, response, next) => {
      const [name, make] = Object.entries(files()).find(([each]) => url === `/${each}`) ?? [];
      if (!make) return next();
      response.setHeader('content-type', `${TYPES[name.split('.')[1]]}; charset=utf-8`).end(make());
    });
  },
  generateBundle() {
    for (const [name, make] of Object.entries(files()))
      this.emitFile({type: 'asset', fileName: `docs/${name}`, source: make()});
  },
});
