export const charts = () => import('./chart-canvas.js');

export default () => [charts];
