import type {OnDemand} from '../../../common/on-demand.js';
import type {MarkdownBox} from '../../../markdown/markdown-box.js';
import {markdown} from '../../../markdown/on-demand.js';
import {needsParser, splitHeading, withoutMarks} from '../../../markdown/plain.js';
import {isRightToLeft, wrappingOf} from '../../../markdown/script.js';
import {showPlain} from '../../../markdown/stretches.js';
import {BoxElement} from '../../../elements/box-element.js';
import {schedulerFor} from '../../../elements/rendering/scheduler.js';
import type {Props} from './definition.js';

const CLASS_KEYS: Record<string, string> = {body: 'all body', caption: 'all caption'};

/** Text that grows is parsed once a frame at most, and a long block less often, so that its cost per second stays the same. */
const FRAME_MS = 16;
const CHARACTERS_PER_MS_OF_PAUSE = 100;

/** About this much markdown costs as much to lay out as an element. */
const CHARACTERS_PER_ELEMENT = 50;

/** The markdown on screen, and what it was made from. */
interface Parsed {
  content: MarkdownBox;
  /** It is made anew when one of these changes. */
  basis: unknown[];
  /** The libraries that it asked for, and what it got. */
  libraries: Map<OnDemand, unknown>;
  text?: string;
  isGrowing?: boolean;
  time: number;
}

/**
 * @tag a2ui-text
 * @csspart text - The text; a heading element for a heading.
 * @csspart link - A link in markdown.
 * @csspart code - The box around fenced code.
 * @csspart copy - The button that copies it.
 */
export default class TextElement extends BoxElement<Props> {
  protected override styleGroup = 'text' as const;
  #box: HTMLElement | undefined;
  #plain: string | undefined;
  #parsed: Parsed | undefined;
  #last = '';
  /** Why its end is taken for unfinished: it is known to be, or message after message has added to it. */
  #growth: 'unfinished' | 'extended' | undefined;
  #pause: 'running' | 'over' | undefined;

  protected view() {
    const inControl = this.instance.isInsideButton;
    const isGrowing = this.#isGrowing();
    const [marked, text] = splitHeading(this.props.text);
    const given = this.props.variant;
    const variant = marked && !given.startsWith('h') ? `h${marked}` : given;
    const isHeading = variant.startsWith('h');
    const tag = isHeading && text && !inControl ? (variant as 'h1') : 'div';
    const box = this.box(tag, 'text', CLASS_KEYS[variant] ?? `all ${variant} <${tag}`);
    if (box !== this.#box) {
      this.#parsed = undefined;
      this.#plain = undefined;
    }
    this.#box = box;
    // Its start is enough to tell, and a long text need not be read again for each new word.
    const start = text.slice(0, 200);
    this.mark({
      'data-in-control': inControl && variant === 'caption',
      'data-wrapping': wrappingOf(start),
      dir: isRightToLeft(start) && 'rtl',
    });

    const inline = inControl || (isHeading && !text.includes('\n'));
    if (needsParser(text, inline, isGrowing)) this.#showMarkdown(box, text, inline, isGrowing);
    else this.#showPlain(box, text);
  }

  #isGrowing(): boolean {
    const [last, text] = [this.#last, (this.#last = this.props.text)];
    const {instance} = this;
    if (instance.isBeingWritten('text')) this.#growth = 'unfinished';
    else if (this.#growth === 'unfinished') this.#growth = undefined;
    else if (text !== last) this.#growth = last && text.startsWith(last) ? 'extended' : undefined;
    if (this.#growth === 'extended' && instance.surface.status.get() !== 'streaming')
      this.#growth = undefined;
    return !!this.#growth;
  }

  #showPlain(box: HTMLElement, text: string): void {
    if (text === this.#plain) return;
    if (this.#plain === undefined && box.firstChild) box.replaceChildren();
    showPlain(box, text);
    this.#plain = text;
    this.#parsed = undefined;
  }

  #showMarkdown(box: HTMLElement, text: string, inline: boolean, isGrowing: boolean): void {
    const parser = this.work.need(markdown);
    // While the parser loads, what was there stays: raw marks never show.
    if (parser === undefined) return;
    try {
      if (!parser) throw new Error('The markdown parser failed to load, so text shows plain.');
      const parsed = this.#current(box, parser.MarkdownBox, inline);
      const {content} = parsed;
      if (parsed.text !== text || parsed.isGrowing !== isGrowing) {
        if (isGrowing && this.#pauses(parsed, text)) return;
        content.show(text, {inline, isGrowing});
        schedulerFor(this.work).countElements(text.length / CHARACTERS_PER_ELEMENT);
        Object.assign(parsed, {text, isGrowing, time: performance.now()});
        this.#plain = undefined;
      } else if (content.hasMore) content.showMore();
      if (content.hasMore) schedulerFor(this.work).scheduleLater(this);
    } catch (error) {
      this.#plain = undefined;
      this.#showPlain(box, withoutMarks(text));
      this.instance.reportOnce(error, parser ? 'RENDER_ERROR' : 'LOAD_FAILED');
    }
  }

  #current(box: HTMLElement, Content: typeof MarkdownBox, inline: boolean): Parsed {
    const {theme, strings} = this.context;
    const basis = [theme, strings, inline, this.instance.surface.confinement.linkKey];
    const last = this.#parsed;
    const isCurrent =
      last?.basis.every((each, index) => each === basis[index]) &&
      [...last.libraries].every(([library, got]) => this.work.need(library) === got);
    if (last && isCurrent) return last;
    const libraries: Parsed['libraries'] = new Map();
    const setting = this.markdownSetting((it) => libraries.set(it, this.work.need(it)));
    const content = new Content(box, last?.text ?? this.#plain ?? '', setting);
    return (this.#parsed = {content, basis, libraries, time: -Infinity});
  }

  #pauses({content, time}: Parsed, text: string): boolean {
    if (this.#pause === 'running') return true;
    const interval = Math.max(FRAME_MS, content.openLength(text) / CHARACTERS_PER_MS_OF_PAUSE);
    const rest = time + interval - performance.now();
    this.#pause = !this.#pause && rest > 0 ? 'running' : undefined;
    if (!this.#pause) return false;
    this.work.postpone(rest, () => {
      this.#pause = 'over';
      this.requestUpdate();
    });
    return true;
  }
}
