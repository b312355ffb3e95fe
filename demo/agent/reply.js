let count = 0;

export const newId = (kind) => `${kind}-${++count}`;

/** Prose, then a card that holds `children`. Each component has a line, so that the source can be read. */
export function reply(words, dataModel, children, components) {
  const lines = [
    {id: 'root', component: 'Card', child: 'body'},
    {id: 'body', component: 'Column', children},
    ...components,
  ].map((component) => `  ${JSON.stringify(component)}`);
  return `${words}

{"version":"1.0","createSurface":{"surfaceId":"${newId('trip')}",
"dataModel":${JSON.stringify(dataModel)},
"components":[
${lines.join(',\n')}
]}}
`;
}
