/** The functions that come with the extended catalog's download. A test keeps the list whole. */
export const FORMULA_NAMES = new Set(
  `add subtract multiply divide modulo power negate both either isFalse otherwise if get formula index outer count sum
average min max filter find map sort take unique range groupBy search contains join round floor ceil
abs today addDays daysBetween must steps set append remove update confirm notify refresh result errorMessage`.split(
    /\s/,
  ),
);

/** Begins the `path` of a template whose list is the named formula that follows it. */
export const FORMULA_PATH = 'formula:';
