import {isBlank, toText} from '../../../common/coerce.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';

/**
 * Shows only where an agent has made it a child, which it then means as a text.
 *
 * @tag a2ui-formula
 */
export default implement<typeof schema>({
  render: ({props: {value}}) => (isBlank(value) ? '–' : toText(value)),
});
