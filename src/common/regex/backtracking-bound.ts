/** `ways` a part can match, and the `steps` that trying all of them takes. */
type Cost = [ways: number, steps: number];

/** One token of a valid pattern: an escape, a class, a group opener, a quantifier or a character. */
export const TOKEN =
  /\\[pP]\{[^}]*\}|\\k<[^>]*>|\\[^]|\[(?:\\[^]|[^\]\\])*\]|\((?:\?(?:<?[=!]|<[^>]*>|[\w-]*:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|[^]/g;

/** An upper bound on the steps that the browser's backtracking engine takes on any text this long. */
export function backtrackingBound(pattern: string, length: number): number {
  const tokens = pattern.match(TOKEN) ?? [];
  let position = 0;

  function alternatives(starts: number): Cost {
    const total: Cost = [0, 0];
    do {
      const tries = tokens[position] === '^' && starts > 1 ? 1 : starts;
      let [ways, steps] = [1, 1];
      while (!['|', ')', undefined].includes(tokens[position])) {
        const [nextWays, nextSteps] = repeated(atom());
        steps += ways * nextSteps;
        ways *= nextWays;
      }
      total[0] += ways;
      total[1] += steps * tries + starts;
    } while (tokens[position++] === '|');
    return total;
  }

  function atom(): Cost {
    const token = tokens[position++] ?? '';
    if (!token.startsWith('(')) return [1, /^\\[1-9k]/.test(token) ? length + 1 : 1];
    const [ways, steps] = alternatives(1);
    // The engine never backtracks into a look-around.
    return [/[=!]$/.test(token) ? 1 : ways, steps];
  }

  function repeated([ways, steps]: Cost): Cost {
    const match = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})/.exec(tokens[position] ?? '');
    if (!match) return [ways, steps];
    position++;
    const [, sign, from, comma, to] = match;
    const min = sign ? Number(sign === '+') : Number(from);
    const open = sign ? sign !== '?' : comma && !to;
    const max = Math.min(open ? Infinity : sign ? 1 : Number(to || from), min + length);
    const choices = ways === 1 ? 1 : ways ** max;
    return [choices * (max - min + 1), choices * (max + 1) * steps];
  }

  return alternatives(length + 1)[1];
}
