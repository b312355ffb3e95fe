import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {flag} from '../../../catalog/roles.js';
import {anything, onUse, renaming, text} from '../shared/props.js';

export const props = z.object({
  nodes: z.unknown(),
  edges: anything,
  directed: flag(true),
  title: text,
  height: z._default(z.number(), 340),
  action: onUse,
});

export default defineComponent({
  name: 'KnowledgeGraph',
  description:
    'nodes is [{id, label, group}] and edges is [{source, target, label}]. The action gets node.',
  props,
  traits: {showsLoading: true, actsOnItems: true},
  adapt: renaming({links: 'edges'}),
});
