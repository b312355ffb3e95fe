import {directive} from 'lit/async-directive.js';
import {html} from 'lit';
import {toText} from '../../../common/coerce.js';
import {isObject, member, sameJson, type JsonObject} from '../../../common/json.js';
import {quote} from '../../../common/errors.js';
import {humanise} from '../../../common/names.js';
import {titleOf} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';

class CustomView extends Widget<typeof schema> {
  #last: {renderer: unknown; props: JsonObject; content: unknown} | undefined;

  protected view() {
    const {
      props: {rendererKey = '', title, props: given, actions = []},
      environment,
      classes,
    } = this.context;
    const props = isObject(given) ? given : {};
    const renderer = member(environment.renderers, rendererKey) as
      ((props: JsonObject) => unknown) | undefined;
    if (rendererKey && !renderer)
      this.context.report(new Error(`The host has no renderer ${quote(rendererKey)}.`));
    const lines = () =>
      Object.entries(props).map(
        ([key, value]) => html`<div>${`${humanise(key)}: ${toText(value)}`}</div>`,
      );
    const buttons = actions.map(({label, action}) =>
      this.context.button({
        label,
        part: 'button',
        pending: this.context.pending,
        onPress: () => action?.(),
      }),
    );
    return html`<div part="custom" class="${renderer ? '' : 'a2ui-card'} ${classes('all')}">
      ${titleOf(title)}${renderer ? this.#run(renderer, props) : lines()}
      <div class="a2ui-actions" ?hidden=${!actions.length}>${buttons}</div>
    </div>`;
  }

  #run(renderer: (props: JsonObject) => unknown, props: JsonObject): unknown {
    if (this.#last?.renderer === renderer && sameJson(this.#last.props, props))
      return this.#last.content;
    const result = renderer(props);
    const isLate = result instanceof Promise;
    const run = {renderer, props, content: isLate ? this.#last?.content : result};
    if (isLate) this.context.wait(result.then((content: unknown) => (run.content = content)));
    return (this.#last = run).content;
  }
}

/**
 * @tag a2ui-custom
 * @csspart custom - The box around what the renderer gives.
 */
export default implement<typeof schema>({
  styles,
  fills: true,
  render: directive(CustomView),
});
