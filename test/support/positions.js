/** For each component of an Express prompt: the names of the arguments that go by position. */
export function positionsIn(prompt) {
  const section = prompt.split('## Components')[1].split('## Functions')[0];
  const lines = [...section.matchAll(/^- (\w+)\((.*?)\)(?: |$)/gm)];
  const withoutBrackets = (text) => {
    const shorter = text.replace(/\{[^{}]*\}/g, '');
    return shorter === text ? text : withoutBrackets(shorter);
  };
  const namesIn = (text) => withoutBrackets(text).match(/(?<=^|, )\w+(?=\??: )/g) ?? [];
  return Object.fromEntries(lines.map(([, name, text]) => [name, namesIn(text).join(' ')]));
}
