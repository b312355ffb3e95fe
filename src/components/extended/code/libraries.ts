export const highlighting = () => import('../../../markdown/highlight.js');

export default () => [highlighting];
