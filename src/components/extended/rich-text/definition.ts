import {toText} from '../../../common/coerce.js';
import {objectsIn, type JsonObject} from '../../../common/json.js';
import {aliasOf} from '../shared/alias.js';

/** Styled runs of text become markdown. */
function adapt({spans, ...props}: JsonObject): JsonObject {
  const runs = objectsIn(spans).map(({text, bold, italic}) => {
    const mark = (bold ? '**' : '') + (italic ? '*' : '');
    const escaped = toText(text).replace(/[\\*_`[\]]/g, '\\$&');
    return escaped.replace(/\S(.*\S)?/s, (run) => mark + run + mark);
  });
  return spans ? {text: runs.join(''), ...props} : props;
}

export default aliasOf('Text', {
  name: 'RichText',
  description: 'A Text: markdown.',
  adapt,
});
