import type {ExtendedName} from '../../catalog/extended/components.js';

const indicators = () => import('./indicators.js');
const controls = () => import('./controls.js');
const content = () => import('./content.js');

/** Each module exports a component's implementation under the component's name. */
export const loaders: Record<ExtendedName, () => Promise<Record<string, unknown>>> = {
  Chart: () => import('./chart/chart.js'),
  Table: () => import('./table.js'),
  Timeline: () => import('./timeline.js'),
  KnowledgeGraph: () => import('./graph/graph.js'),
  Map: async () => ({Map: (await import('./map/map.js')).GeoMap}),
  Code: () => import('./code/code.js'),
  FileUpload: () => import('./file-upload.js'),
  Artifact: () => import('./artifact.js'),
  Custom: () => import('./custom.js'),
  Watch: () => import('./watch.js'),
  Document: content,
  Media: content,
  Badge: indicators,
  Alert: indicators,
  Avatar: indicators,
  ProgressBar: indicators,
  Loading: indicators,
  Chip: controls,
  IconButton: controls,
  Switch: controls,
  Select: controls,
};
