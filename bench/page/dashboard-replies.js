// The same replies in our Express and in OpenUI Lang, each in the forms that its prompt teaches.
export const ordersOf = (count) =>
  Array.from({length: count}, (_, index) => ({
    name: `Customer ${index + 1}`,
    region: ['North', 'East', 'South', 'West'][index % 4],
    amount: 120 + ((index * 37) % 800),
  }));

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun'].map((month, index) => ({
  month,
  sales: 4200 + ((index * 1700) % 3100),
}));
const FIGURES = [
  ['Revenue', '$48,200'],
  ['Orders', '1,284'],
  ['Customers', '312'],
];

const literal = (rows) =>
  JSON.stringify(rows)
    .replace(/"(\w+)":/g, '$1: ')
    .replaceAll(',', ', ');
const kpi = (label, value) =>
  `Card([TextContent("${label}", "small"), TextContent(${value}, "large-heavy")])`;
const columnsOf = (rows) =>
  `[Col("Name", ${rows}.name), Col("Region", ${rows}.region), Col("Amount", ${rows}.amount, "number")]`;

/** Three figures, a bar chart and a table of ten rows. The model writes the data too. */
export const DASHBOARD = {
  express: `<a2ui>
root = Column([figures, chart, table])
figures = Row([${FIGURES.map(([label, value]) => `Metric("${label}", "${value}")`).join(', ')}])
chart = Chart("bar", $/months, x="month", y="sales")
$/months = ${literal(MONTHS)}
table = Table($/orders, ["name", "region", "amount"])
$/orders = ${literal(ordersOf(10))}
</a2ui>`,
  openui: `root = Stack([figures, chart, table])
figures = Stack([${FIGURES.map(([label, value]) => kpi(label, `"${value}"`)).join(', ')}], "row")
chart = BarChart(months.month, [Series("Sales", months.sales)])
months = ${literal(MONTHS)}
table = Table(${columnsOf('orders')})
orders = ${literal(ordersOf(10))}
`,
};

/** A field that filters a query's rows, their count and sum, and the first ten. OpenUI's Table has pages of ten. */
export const FILTER = {
  express: `<a2ui>
$/find = ""
shown = filter(orders(), contains($name, $/find))
root = Column([TextField("Find", $/find), figures, table])
figures = Row([Metric("Orders", "" + count(shown)), Metric("Total", "" + sum(shown, $amount))])
table = Table(shown, ["name", "region", "amount"], pageSize=10)
</a2ui>`,
  openui: `$find = ""
all = Query("orders", {}, [])
shown = @Filter(all, "name", "contains", $find)
root = Stack([FormControl("Find", Input("find", "", "text", null, $find)), figures, table])
figures = Stack([${kpi('Orders', '"" + @Count(shown)')}, ${kpi('Total', '"" + @Sum(shown.amount)')}], "row")
table = Table(${columnsOf('shown')})
`,
};
