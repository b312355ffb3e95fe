export const maps = () => import('./map-canvas.js');
export const worldOutline = () => import('virtual:world');

export default ({tiles}: {tiles?: unknown}) => (tiles ? [maps] : [maps, worldOutline]);
