import {EXTENDED_ID} from '../../catalog/default.js';
import type {JsonObject} from '../../common/json.js';

const FENCED = /^(`{3,}|~{3,})[ \t]*([\w+#-]*)[^\n]*\n([^]*?)\n?\1$/;
const DATED = /^(?:[-*]\s+)?(\d{4}-\d\d(?:-\d\d)?|\d{4}(?=:|\s[-–—]))(?:\s*[:–—-]\s*|\s+)(\S.*)$/;

function componentFor(text: string): JsonObject {
  const [, fence, language, code] = FENCED.exec(text) ?? [];
  if (fence && !code!.includes(fence))
    return {component: 'Code', code, ...(language && {language})};
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const events = lines.flatMap((line) => {
    const [, date, title] = DATED.exec(line) ?? [];
    return date ? [{date, title}] : [];
  });
  if (events.length && events.length === lines.length) return {component: 'Timeline', events};
  return {component: 'Document', content: text};
}

/** Messages that show plain text: one fenced block as Code, dated lines as a Timeline, all else as a Document. */
export function textToSurface(text: string, surfaceId = 'text'): JsonObject[] {
  const version = 'v0.9';
  return [
    {version, createSurface: {surfaceId, catalogId: EXTENDED_ID}},
    {
      version,
      updateComponents: {surfaceId, components: [{id: 'root', ...componentFor(text.trim())}]},
    },
  ];
}
