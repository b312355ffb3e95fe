export const graphs = () => import('./layout.js');

export default () => [graphs];
