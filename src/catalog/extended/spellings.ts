import {toText} from '../../common/coerce.js';
import {member, type JsonObject} from '../../common/json.js';
import type {ExtendedName} from './components.js';

type Adapt = (props: JsonObject) => JsonObject;

/** Accepts other names for properties, given as `{other: ours}`. Ours wins if both are there. */
const renaming =
  (names: Record<string, string>): Adapt =>
  (props) => {
    const renamed: JsonObject = {};
    for (const [key, value] of Object.entries(props)) {
      const name = (member(names, key) as string | undefined) ?? key;
      if (name === key || !(name in props)) renamed[name] = value;
    }
    return renamed;
  };

const TONES = {
  default: 'neutral',
  secondary: 'neutral',
  outline: 'neutral',
  primary: 'info',
  danger: 'error',
  destructive: 'error',
};

const toned =
  (names: Record<string, string>): Adapt =>
  (props) => {
    const renamed = renaming({variant: 'tone', type: 'tone', ...names})(props);
    return {...renamed, tone: member(TONES, toText(renamed['tone'])) ?? renamed['tone']};
  };

function chart(given: JsonObject): JsonObject {
  const props = renaming({type: 'chartType', chartData: 'data'})(given);
  if (props['chartType'] === 'doughnut') props['chartType'] = 'donut';
  for (const axis of ['xAxis', 'yAxis']) props[axis] = member(props[axis], 'label') ?? props[axis];
  return props;
}

/** What models and neighbouring catalogs write for the same thing. */
export const spellings: Partial<Record<ExtendedName, Adapt>> = {
  Chart: chart,
  Table: renaming({data: 'rows', caption: 'title'}),
  Timeline: renaming({data: 'events', items: 'events'}),
  KnowledgeGraph: renaming({links: 'edges'}),
  Media: renaming({url: 'src', type: 'mediaType'}),
  Badge: toned({label: 'text'}),
  Alert: toned({text: 'message', description: 'message'}),
  Chip: renaming({text: 'label'}),
  Avatar: renaming({src: 'url', imageUrl: 'url', initials: 'name'}),
  IconButton: renaming({tooltip: 'label'}),
  Loading: renaming({message: 'label', text: 'label'}),
  Switch: renaming({checked: 'value'}),
};
