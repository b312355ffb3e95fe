export const PAGES = {
  index: 'Home',
  gallery: 'Gallery',
  binding: 'Binding',
  visibility: 'Visibility',
  actions: 'Actions',
  streaming: 'Streaming',
  guardrails: 'Guardrails',
  playground: 'Playground',
  themes: 'Themes',
};

const LINKS = [
  ['index', './', 'Home'],
  ['docs', 'docs/getting-started.html', 'Docs'],
  ...Object.entries(PAGES)
    .slice(1)
    .map(([name, title]) => [name, `${name}.html`, title]),
];

export const link = (href, title, isCurrent) =>
  `<a href="${href}"${isCurrent ? ' aria-current="page"' : ''}>${title}</a>`;

/**
 * Puts content inside the head and the navigation that all pages share.
 *
 * @param root The way from the page up to the site's root.
 */
export const layOut = (content, {name, title, stylesheet, root = ''}) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name === 'index' ? '' : `${title} · `}a2ui-elements</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${stylesheet}">
</head>
<body>
<header class="top">
<a class="brand" href="${root}./">a2ui-elements</a>
<button popovertarget="pages">Menu</button>
<nav id="pages" popover aria-label="Pages">${LINKS.map(([each, href, words]) => link(root + href, words, each === name)).join('')}</nav>
</header>
${content}
</body>
</html>`;

/** A Vite plugin that lays out each page of the demo. */
export const siteLayout = () => ({
  name: 'site-layout',
  transformIndexHtml: {
    order: 'pre',
    handler(content, {path}) {
      const name = /(\w+)\.html$/.exec(path)[1];
      return layOut(content, {name, title: PAGES[name], stylesheet: './site/site.css'});
    },
  },
});
