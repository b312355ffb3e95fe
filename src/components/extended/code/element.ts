import {directive} from 'lit/async-directive.js';
import {html} from 'lit';
import {copyCode} from '../../../markdown/copy-code.js';
import {highlighting} from './libraries.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import wide from '../shared/wide.css?inline';
import styles from './styles.css?inline';
import type {Token} from '../../../markdown/highlight.js';

const MAX_LINES = 5000;

function linesOf(tokens: Token[]): Token[][] {
  const lines: Token[][] = [[]];
  for (const [kind, text] of tokens) {
    for (const piece of text.split(/(?<=\n)/)) {
      lines.at(-1)!.push([kind, piece]);
      if (piece.endsWith('\n')) lines.push([]);
    }
  }
  return lines.filter((line) => line.length);
}

class CodeView extends Widget<typeof schema> {
  #isCopied = false;

  protected view() {
    const {
      props: {language, filename, showLineNumbers, showCopyButton},
      classes,
    } = this.context;
    const words = this.context.strings;
    return html`<div part="code" class="a2ui-frame ${classes('all')}">
      <div class="a2ui-bar" ?hidden=${!showCopyButton && !filename}>
        <span>${filename || language}</span>
        <button part="copy" class="a2ui-link" ?hidden=${!showCopyButton} aria-live="polite" @click=${this.#copy}>${this.#isCopied ? words.copied : words.copy}</button>
      </div>
      <pre tabindex="0" role="group" aria-label=${filename || words.code} ?data-numbered=${showLineNumbers}><code>${this.#lines()}</code></pre>
    </div>`;
  }

  #lines() {
    const {code, language, highlightLines = []} = this.context.props;
    const plain = code.split('\n');
    if (plain.length > MAX_LINES) return html`<span class="a2ui-line">${code}</span>`;
    const tokens =
      language && this.context.need(highlighting, 'highlighting')?.tokenize(code, language);
    const token = ([kind, text]: Token) =>
      kind ? html`<span data-token=${kind}>${text}</span>` : text;
    return linesOf(tokens || [['', code]]).map(
      (line, index) =>
        html`<span class="a2ui-line" ?data-marked=${highlightLines.includes(index + 1)}>${line.map(token)}</span>`,
    );
  }

  readonly #copy = ({currentTarget}: Event) => {
    const code = (currentTarget as Element).closest('[part=code]')!.querySelector('code')!;
    return copyCode(code, this.context.props.code, (isCopied) => {
      this.#isCopied = isCopied;
      this.context.refresh();
    });
  };
}

/**
 * @tag a2ui-code
 * @csspart code - The box.
 * @csspart copy - The button that copies.
 */
export default implement<typeof schema>({
  styles: wide + styles,
  fills: true,
  render: directive(CodeView),
});
