// Figures as the rows of a markdown table.
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const format = (value) =>
  value.toLocaleString('en', {maximumFractionDigits: value < 2 ? 2 : value < 20 ? 1 : 0});
export const spread = (values) =>
  `${format(median(values))} (${format(Math.min(...values))}–${format(Math.max(...values))})`;
export const factor = (value) => (Number.isFinite(value) ? `${format(value)}×` : '');
export const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
export const heading = (...cells) => {
  console.log();
  print(...cells);
  print(...cells.map(() => '---'));
};
