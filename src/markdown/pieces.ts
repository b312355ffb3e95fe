// Long markdown is put on the page a piece at a time, so that no step blocks it for long.
import type {Token, Tokens} from 'marked';

/** More new characters than this come in pieces. */
export const LONG = 8000;
const PIECE = 3000;

/** The blocks that can be cut, and the member that holds their parts. */
const PARTS: Record<string, string> = {
  list: 'items',
  table: 'rows',
  blockquote: 'tokens',
  paragraph: 'tokens',
};

export interface Piece {
  blocks: Token[];
  /** Set if it is only some of one block. */
  part?: 'first' | 'further';
}

function partsOf(block: Tokens.Generic, key: string): Piece[] {
  const parts = block[key] as unknown[];
  const step = Math.ceil((parts.length * PIECE) / block.raw.length);
  if (!step) return [{blocks: [block]}];
  return Array.from({length: Math.ceil(parts.length / step)}, (_, index) => ({
    blocks: [{...block, [key]: parts.slice(index * step, (index + 1) * step)}],
    part: index ? 'further' : 'first',
  }));
}

export function piecesOf(blocks: Token[]): Piece[] {
  const pieces: Piece[] = [];
  let room = 0;
  for (const block of blocks) {
    const key = block.raw.length > LONG && PARTS[block.type];
    if (key) pieces.push(...partsOf(block, key));
    else if (room > 0) pieces.at(-1)!.blocks.push(block);
    else pieces.push({blocks: [block]});
    room = key ? 0 : (room > 0 ? room : PIECE) - block.raw.length;
  }
  return pieces;
}
