import type {Token} from 'marked';
import {decorate, type Setting} from './decorate.js';
import {shieldData} from './literal-data.js';
import {patch, patchStart} from './patch.js';
import {LONG, piecesOf, type Piece} from './pieces.js';
import {removeFrom, SIGNED_FIGURE} from './plain.js';
import {sanitize} from './sanitize.js';
import {noteSelection} from './selection.js';
import {makeStretch} from './stretches.js';
import {blocksOf, htmlOfBlocks, htmlOfLine} from './syntax.js';
import {asFarAsKnown} from './unfinished.js';

/** This much of a line tells what kind of block it starts, and that it goes on no earlier one. */
const DECIDED_START = /^(.*\n|.{12})/;

/** How many of the blocks no later text can change. */
function countFinished(blocks: Token[]): number {
  const index = blocks.findLastIndex(
    ({type, raw}, at) =>
      type !== 'space' &&
      DECIDED_START.test(raw) &&
      (blocks[at - 1]?.type === 'space' || blocks[at - 1]?.raw.endsWith('\n\n')),
  );
  return Math.max(index, 0);
}

/** Where a block keeps its items, rows or content. */
const holderIn = (block: Element) => block.querySelector(':scope > tbody') ?? block;

export interface Showing {
  /** No blocks, as inside a heading. */
  inline: boolean;
  isGrowing: boolean;
}

/** Keeps an element's content in step with markdown. Finished blocks keep their nodes and are not parsed again. */
export class MarkdownBox {
  readonly #box: Element;
  readonly #setting: Setting;
  #text: string;
  /** The source of the finished blocks, and their last node. */
  #finished = '';
  #lastFinished: ChildNode | null = null;
  #hasGrown = false;
  /** The length of the text that it last showed to its end. */
  #shownLength = 0;
  /** What is yet to be shown of a long text, and the first old node that this will replace. */
  #pieces: Piece[] = [];
  #firstStale: ChildNode | null = null;
  #reselect: (() => void) | undefined;

  /** @param shown The text that the box shows so far. */
  constructor(box: Element, shown: string, setting: Setting) {
    this.#box = box;
    this.#text = shown;
    this.#setting = setting;
  }

  /** Whether `showMore` has something to do. */
  get hasMore(): boolean {
    return this.#pieces.length > 0;
  }

  /** How much of a text would have to be parsed. */
  openLength(text: string): number {
    return text.length - (text.startsWith(this.#finished) ? this.#finished.length : 0);
  }

  /** Of a long text, it shows only the start. */
  show(given: string, {inline, isGrowing}: Showing): void {
    const text = given.includes('\r') ? given.replace(/\r\n?/g, '\n') : given;
    this.#hasGrown = !!this.#text && text.startsWith(this.#text);
    this.#text = text;
    this.#pieces = [];
    if (!this.#hasGrown) this.#forgetFinished();
    const newLength = text.length - (this.#hasGrown ? this.#shownLength : 0);
    if (inline || SIGNED_FIGURE.test(text)) {
      this.#forgetFinished();
      const line = shieldData(text);
      this.#put(htmlOfLine(isGrowing ? asFarAsKnown(line) : line));
    } else this.#showBlocks(isGrowing, newLength > LONG);
    this.#endStep();
  }

  showMore(): void {
    this.#putPiece(this.#pieces.shift()!);
    this.#endStep();
  }

  #endStep(): void {
    this.#shownLength = this.hasMore ? 0 : this.#text.length;
    this.#reselect?.();
    this.#reselect = undefined;
  }

  #showBlocks(isGrowing: boolean, isLong: boolean): void {
    // A link's address may be defined anywhere, and so ties all blocks together.
    const isTied = /^ {0,3}\[[^\]\n]+\]:/m.test(this.#text);
    if (isTied) this.#forgetFinished();
    let open = shieldData(this.#text.slice(this.#finished.length));
    let blocks = blocksOf(open);
    if (isLong) {
      this.#pieces = piecesOf(this.#asKnown(open, blocks, isGrowing));
      this.#firstStale = this.#firstOpen;
      return this.#putPiece(this.#pieces.shift() ?? {blocks: []});
    }
    // A text that comes whole is shown in one step.
    const count = isTied || !(isGrowing || this.#hasGrown) ? 0 : countFinished(blocks);
    const finished = blocks.slice(0, count);
    const source = finished.map(({raw}) => raw).join('');
    if (source && open.startsWith(source)) {
      const fragment = this.#fragment(htmlOfBlocks(finished));
      const length = fragment.childNodes.length;
      blocks = blocks.slice(count);
      open = open.slice(source.length);
      fragment.append(this.#fragment(htmlOfBlocks(this.#asKnown(open, blocks, isGrowing))));
      this.#patch(fragment);
      for (let step = 0; step < length; step++) this.#lastFinished = this.#firstOpen;
      this.#finished = this.#text.slice(0, this.#finished.length + source.length);
    } else this.#put(htmlOfBlocks(this.#asKnown(open, blocks, isGrowing)));
  }

  #asKnown(source: string, blocks: Token[], isGrowing: boolean): Token[] {
    const known = isGrowing ? asFarAsKnown(source) : source;
    return known === source ? blocks : blocksOf(known);
  }

  get #firstOpen(): ChildNode | null {
    return this.#lastFinished ? this.#lastFinished.nextSibling : this.#box.firstChild;
  }

  #forgetFinished(): void {
    this.#finished = '';
    this.#lastFinished = null;
  }

  #fragment(html: string): DocumentFragment {
    const fragment = decorate(sanitize(html), this.#setting);
    // A link that was refused has left its text in pieces.
    fragment.normalize();
    return fragment;
  }

  #put(html: string): void {
    this.#patch(this.#fragment(html));
  }

  #putPiece({blocks, part}: Piece): void {
    const fragment = this.#fragment(htmlOfBlocks(blocks));
    const block = fragment.firstElementChild!;
    if (part && block.localName === 'p') block.append(makeStretch(...block.childNodes));
    const stale = this.#firstStale as Element | Text | null;
    if (part === 'further') {
      const begun = stale ? stale.previousElementSibling : this.#box.lastElementChild;
      holderIn(begun!).append(...holderIn(block).childNodes);
    } else this.#firstStale = patchStart(this.#box, stale, fragment, this.#onLoss);
    if (!this.hasMore) removeFrom(this.#firstStale);
  }

  #patch(fragment: DocumentFragment): void {
    patch(this.#box, this.#firstOpen, fragment, this.#onLoss);
  }

  /** Reading the selection lays the page out, so it waits until a node is really lost. */
  readonly #onLoss = () => {
    if (this.#hasGrown) this.#reselect ??= noteSelection(this.#box);
  };
}
