/** Each country's rings, as latitude and longitude. `scripts/world-outline.js` makes it. */
declare module 'virtual:world' {
  const countries: [number, number][][][];
  export default countries;
}
