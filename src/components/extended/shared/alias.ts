import * as z from 'zod/mini';
import {basicCatalog} from '../../../catalog/basic/index.js';
import type {ComponentType} from '../../../catalog/catalog.js';
import {children} from '../../../catalog/roles.js';
import type {JsonObject} from '../../../common/json.js';

type Alias = Required<Pick<ComponentType, 'name' | 'description' | 'adapt'>>;

/** Another name for a basic component, with a variant. It needs no element of its own. */
export const aliasOf = (basic: string, {name, ...own}: Alias): ComponentType => ({
  ...basicCatalog.components.get(basic)!,
  ...own,
  alias: name,
});

/** The same for a Row or a Column, which then takes one `child` as well as `children`, or none. */
export function boxOf(basic: string, {adapt, ...own}: Alias): ComponentType {
  const type = aliasOf(basic, {
    ...own,
    adapt: ({child, ...props}: JsonObject) =>
      adapt({children: child === undefined ? [] : [child], ...props}),
  });
  return {
    ...type,
    props: z.object({...type.props._zod.def.shape, children: z.optional(children())}),
  };
}
