// Each component's implementation, under the component's name.
export {Artifact} from './artifact.js';
export {Chart} from './chart/chart.js';
export {Pagination, TabBar, ToggleGroup} from './choosers.js';
export {Code} from './code.js';
export {Document, Media} from './content.js';
export {Chip, IconButton, Select, Switch} from './controls.js';
export {Custom} from './custom.js';
export {Dialog} from './dialog.js';
export {FileUpload} from './file-upload.js';
export {KnowledgeGraph} from './graph/graph.js';
export {Alert, Avatar, Badge, Loading, ProgressBar} from './indicators.js';
export {Accordion, Box, Collapsible, GridLayout} from './layout.js';
export {GeoMap as Map} from './map/map.js';
export {Menu, Popover} from './popups.js';
export {Table} from './table.js';
export {Timeline} from './timeline.js';
export {Watch} from './watch.js';
