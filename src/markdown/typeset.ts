import temml from 'temml';

/** What the sanitizer lets through of a formula. Its styles are the typesetter's, never the agent's text. */
export const TAGS = `math mrow mi mn mo ms mtext mspace mfrac msqrt mroot msub msup msubsup munder mover
  munderover mmultiscripts mprescripts mtable mtr mtd mpadded mphantom mstyle menclose`;
export const ATTRIBUTES = `class style display displaystyle scriptlevel mathvariant stretchy symmetric fence
  separator form accent accentunder largeop movablelimits minsize maxsize lspace rspace linethickness width
  height depth voffset notation columnalign columnspan rowspan`;

/** TeX as MathML, or undefined if it has a fault. Nodes, since a `style` attribute in markup would not pass a CSP. */
export function typeset(tex: string, displayMode: boolean): Element | undefined {
  const box = document.createElement('span');
  try {
    temml.render(tex, box, {displayMode, throwOnError: true, maxSize: [10, 100], wrap: 'none'});
    return box.firstElementChild ?? undefined;
  } catch {
    return undefined;
  }
}
