import type {Cursor, Verdict} from './cursor.js';
import {withoutQuotes, type MessageStart} from './message-start.js';
import {THOUGHT_CLOSER, THOUGHT_OPENER} from './thought-tags.js';

const WORDS = /[^\s{[`<]+/y;
const SPACE = /[^\S\n]+/y;
const BROKEN_TEXT = /[^\n{`<]+/y;
const TAGS = ['<a2ui-json>', '</a2ui-json>'];
const TAG_START = /^<\/?[\w-]*$/;
/** The opening tag of Express, with a fence that hugs it. Not where prose merely names the tag. */
const EXPRESS_TAG = /^(`+[\w+-]*\s*)?<a2ui(?:\s[^<>]*)?>(?!`[\s.,:]| \p{Ll}+[ ,.](?! ?=))/u;
const UNFINISHED_EXPRESS_TAG =
  /^(`+[\w+-]*\s*)?(<(a(2(u(i(\s[^<>]*)?((?<!>)>(`| (\p{Ll}+[ ,.]? ?)?)?)?)?)?)?)?)?$/u;
/**
 * How Express begins in a file, or in a fence of ours, where it needs no tag. A capitalised word
 * is taken for prose, so that a reply's first word need not wait for the next.
 */
const BARE_EXPRESS = /^(?:\$\/[\w/]* *=|[a-z_]\w* *= *[A-Z]\w*\(|(?:surface|deleteSurface)\()/;
const UNFINISHED_BARE_EXPRESS = /^(?:\$[\w/]*|[a-z_]\w*) *(?:= *\w*)?$/;
const FENCE = /^(`{3,})([\w+-]*)/;
const UNFINISHED_FENCE =
  /^`*$|^`{3,}[\w+-]*[\s"'“”]*(\[[\s"'“”]*)?(\{([\s"'“”\w]*|\s*"(type|op|root|elements)"[^}]*))?$/;

/** Reads what lies between messages: prose, code fences, tags and the remains of a broken message. */
export class ProseScanner {
  /** What begins where `run` has stopped. */
  found: 'json' | 'tag' | 'express' | 'thought' | 'loneCloser' = 'json';
  #text = '';
  #hasBegun = false;
  /** Backticks stood before the tag of Express, so those after it are no prose. */
  #isHugged = false;
  /** White space that counts as prose only if more prose follows. */
  #space = '';
  /** `ours` holds messages; a `foreign` fence is a code sample and belongs to the prose. */
  #fence: 'ours' | 'foreign' | undefined;
  #inTag = false;
  /** After a first tag of reasoning, a closing one is no longer alone. */
  #hadThoughtTag = false;
  /** The prose ends in a quote or a backtick, as before a tag that it only names. */
  #isQuoting = false;
  #afterMessage = false;
  #skipping: 'line' | 'block' | undefined;
  #commentEnd: string | undefined;

  constructor(
    readonly cursor: Cursor,
    readonly starts: MessageStart,
    readonly mended: (syntax: string) => void,
    /** A line that starts with a bracket or a comment is prose, unless it looks like a message. */
    readonly isSpeech: boolean,
  ) {}

  /** It stands between the tags, or in the fence, around some messages. */
  get isAmongMessages(): boolean {
    return this.#inTag || this.#fence === 'ours';
  }

  /** Reads up to the next message or tag of reasoning. False if the text ran out first. */
  run(): boolean {
    this.found = 'json';
    while (this.cursor.next !== undefined) {
      const atMessage = this.#skipping ? this.#stepOverBroken() : this.#step();
      if (atMessage === undefined) return false;
      if (atMessage) {
        this.#space = '';
        this.#skipping = undefined;
        this.#hasBegun = !['thought', 'loneCloser'].includes(this.found);
        this.#afterMessage = this.found === 'json';
        return true;
      }
    }
    return false;
  }

  takeText(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }

  /** Passes over the rest of a broken message: its line, or its block if it has several. */
  skipBrokenMessage(isOneLine: boolean): void {
    this.#skipping = isOneLine ? 'line' : 'block';
  }

  get #expectsJson(): boolean {
    return this.#afterMessage || (this.cursor.atLineStart && !this.isSpeech);
  }

  #step(): Verdict {
    const {cursor} = this;
    const next = cursor.next!;
    if (this.#commentEnd) {
      if (!cursor.skipPast(this.#commentEnd)) return undefined;
      this.#commentEnd = undefined;
    } else if (next === '\n') {
      this.#space += next;
      cursor.skip();
    } else if (!next.trim()) this.#space += cursor.take(SPACE);
    else if (next === '`') return this.#backtick();
    else if (this.#fence === 'foreign') this.#keep();
    else if (next === '<') return this.#tag();
    else if (next === '{' || next === '[') return this.#bracket(next);
    else if (next === '#' && cursor.atLineStart) return this.#hash();
    else if (next === '"' && (this.#expectsJson || this.#inTag || this.#fence))
      return this.#quotedMessage();
    else if (next === '/' && this.#expectsJson) return this.#slash();
    // What is left of a list when one of its messages was broken.
    else if (this.#afterMessage && ',]}'.includes(next)) cursor.skip();
    else if (this.#fence || !(this.#hasBegun || this.isSpeech)) return this.#bareExpress();
    else this.#keep();
    return false;
  }

  #bareExpress(): Verdict {
    const ahead = this.cursor.ahead(UNFINISHED_BARE_EXPRESS);
    if (ahead === undefined) return undefined;
    if (BARE_EXPRESS.test(ahead)) return !!(this.found = 'express');
    this.#keep();
    return false;
  }

  #expressTag(): Verdict {
    const ahead = this.cursor.ahead(UNFINISHED_EXPRESS_TAG);
    if (ahead === undefined) return undefined;
    const [tag, ticks] = EXPRESS_TAG.exec(ahead) ?? [];
    if (!tag) return false;
    this.cursor.skip(tag.length);
    this.#isHugged = !!ticks;
    this.found = 'tag';
    return true;
  }

  /** Takes the next `length` characters as prose, or else the next word. */
  #keep(length?: number): void {
    const {cursor} = this;
    let text = length ? '' : cursor.take(WORDS);
    if (!text) {
      text = cursor.text.slice(cursor.position, cursor.position + (length ?? 1));
      cursor.skip(text.length);
    }
    this.#isQuoting = /["'`“]$/.test(text) && (!!this.#space || !this.#hasBegun);
    this.#text += this.#space + text;
    this.#space = '';
    this.#afterMessage = false;
    this.#hasBegun = true;
    this.#isHugged = false;
  }

  #bracket(bracket: string): Verdict {
    const {cursor} = this;
    let verdict: Verdict;
    if (this.#expectsJson || this.#inTag || this.#fence) {
      const ahead =
        bracket === '{' ? bracket : cursor.ahead(/^\[+"?$/, (it) => it.replace(/\s/g, ''));
      verdict = ahead === undefined ? undefined : /^(\[*\{|\["\{|\[\]|\[[/#])/.test(ahead);
    } else verdict = this.starts.isLikely(cursor);
    if (verdict === false) this.#keep();
    return verdict;
  }

  #backtick(): Verdict {
    if (this.#isHugged) {
      const ticks = this.cursor.ahead(/^`+$/)?.match(/^`+/)![0];
      if (!ticks) return undefined;
      this.cursor.skip(ticks.length);
      return (this.#isHugged = false);
    }
    const atExpress = !this.#fence && this.#expressTag();
    if (atExpress !== false) return atExpress;
    const ahead = this.cursor.ahead(this.#fence ? /^`*$/ : UNFINISHED_FENCE);
    if (ahead === undefined) return undefined;
    const [opener = '', ticks, language = ''] = FENCE.exec(ahead) ?? [];
    if (!ticks) this.#keep(1);
    else if (this.#fence) {
      if (this.#fence === 'ours') this.cursor.skip(ticks.length);
      else this.#keep(ticks.length);
      this.#fence = undefined;
    } else {
      const content = withoutQuotes(ahead.slice(opener.length));
      const isJson = /^((nd)?json\w*)?$/i.test(language);
      const holdsMessages =
        this.starts.likely.test(content) || (!!language && /^\[?\{?\//.test(content));
      this.#fence =
        /^(a2ui|spec$|express$)/i.test(language) || (isJson && holdsMessages) ? 'ours' : 'foreign';
      if (this.#fence === 'ours') this.cursor.skip(opener.length);
      else this.#keep(ticks.length);
    }
    return false;
  }

  #tag(): Verdict {
    const atExpress = this.#expressTag();
    if (atExpress !== false) return atExpress;
    const ahead = this.cursor.ahead(TAG_START);
    if (ahead === undefined) return undefined;
    if (this.#thoughtTag(ahead)) return true;
    const tag = TAGS.find((each) => ahead.startsWith(each));
    if (tag) {
      this.#inTag = tag === TAGS[0];
      this.cursor.skip(tag.length);
    } else this.#keep(1);
    return false;
  }

  #thoughtTag(ahead: string): boolean {
    const opens = ahead.startsWith(THOUGHT_OPENER);
    if (!opens && !ahead.startsWith(THOUGHT_CLOSER)) return false;
    const isNamed = this.#isQuoting && !this.#space;
    const counts = opens
      ? this.cursor.atLineStart || this.#afterMessage
      : !this.#hadThoughtTag && !isNamed;
    this.#hadThoughtTag ||= counts || (opens && !isNamed);
    if (!counts) return false;
    this.cursor.skip((opens ? THOUGHT_OPENER : THOUGHT_CLOSER).length);
    this.cursor.atLineStart = true;
    this.found = opens ? 'thought' : 'loneCloser';
    this.#inTag = false;
    this.#fence = undefined;
    return true;
  }

  /** A heading, unless it stands among messages or before one. */
  #hash(): Verdict {
    const ahead = this.cursor.ahead(/^#+ *\[?$/);
    if (ahead === undefined) return undefined;
    if (this.#inTag || this.#fence || /^#+ *\[?\{/.test(ahead)) {
      this.mended('a comment');
      this.#commentEnd = '\n';
    } else this.#keep();
    return false;
  }

  /** JSON that was encoded twice is a string that begins like an object with a quoted key. */
  #quotedMessage(): Verdict {
    const ahead = this.cursor.ahead(/^"\[?\{?\\?$/, (text) => text.replace(/ |\\[nrt]/g, ''));
    if (ahead === undefined) return undefined;
    const isMessage = /^"\[?\{\\"/.test(ahead);
    if (!isMessage) this.#keep();
    return isMessage;
  }

  #slash(): Verdict {
    const opener = this.cursor.ahead(/^\/$/)?.slice(0, 2);
    if (!opener) return undefined;
    if (opener === '//' || opener === '/*') {
      this.mended('a comment');
      this.cursor.skip(2);
      this.#commentEnd = opener === '//' ? '\n' : '*/';
    } else this.#keep();
    return false;
  }

  #stepOverBroken(): Verdict {
    const {cursor} = this;
    const next = cursor.next!;
    if (next === '{') {
      const verdict = this.starts.isCertain(cursor);
      if (verdict !== false) return verdict;
    } else if (next === '`' || next === '<' || next === '\n') {
      const ahead = cursor.ahead(/^(``?|<\/?[\w-]*|\n)$/);
      if (ahead === undefined) return undefined;
      const closesBlock = /^\n[\]}]/.test(ahead) || (next === '\n' && this.#skipping === 'line');
      const closesFence = !!this.#fence && cursor.atLineStart && ahead.startsWith('```');
      if (
        closesBlock ||
        closesFence ||
        [TAGS[1]!, THOUGHT_CLOSER].some((tag) => ahead.startsWith(tag))
      ) {
        this.#skipping = undefined;
        return false;
      }
    }
    if (!cursor.take(BROKEN_TEXT)) cursor.skip();
    return false;
  }
}
