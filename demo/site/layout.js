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

const link = (name, current) =>
  `<a href="${name === 'index' ? './' : `${name}.html`}"${name === current ? ' aria-current="page"' : ''}>${PAGES[name]}</a>`;

/** A Vite plugin that puts each page's content inside the head and the navigation that all share. */
export const siteLayout = () => ({
  name: 'site-layout',
  transformIndexHtml: {
    order: 'pre',
    handler(content, {path}) {
      const name = /(\w+)\.html$/.exec(path)[1];
      return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name === 'index' ? '' : `${PAGES[name]} · `}a2ui-elements</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="./site/site.css">
</head>
<body>
<header class="top"><a class="brand" href="./">a2ui-elements</a><nav aria-label="Pages">${Object.keys(
        PAGES,
      )
        .map((each) => link(each, name))
        .join('')}</nav></header>
${content}
</body>
</html>`;
    },
  },
});
