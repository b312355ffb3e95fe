import {toText} from '../../../common/coerce.js';
import {type JsonObject} from '../../../common/json.js';
import {aliasOf} from '../shared/alias.js';

function adapt({level = 2, ...props}: JsonObject): JsonObject {
  const digit = /\d/.exec(toText(level))?.[0] ?? '2';
  return {variant: `h${Math.min(Math.max(Number(digit), 1), 5)}`, ...props};
}

export default aliasOf('Text', {
  name: 'Heading',
  description: 'A Text whose variant is h2, or follows level.',
  adapt,
});
