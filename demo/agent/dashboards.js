// The scripted agent's replies about the shop. None of them holds a row or a figure.

export const sales = (id) => `<a2ui>
surface("${id}")
$/find = ""
rows = search(orders(), $/find)
months = map(groupBy(rows, $month),
  {label: $key, value: sum($items, $amount)})
root = Column([
  Row([
    Metric("Revenue", sum(rows, $amount), "EUR"),
    Metric("Orders", count(rows)),
    Metric("Average", average(rows, $amount), "EUR")
  ]),
  GridLayout(2, [
    Column([
      TextField("Filter by tea or customer", $/find),
      Chart("bar", months, title="By month",
        height=180)
    ]),
    Table(rows, ["customer", "product",
      {key: "amount", format: "EUR"}], pageSize=6)
  ])
])
</a2ui>`;

export const bestSellers = (id) => `Here is each tea by its revenue, the best first.

<a2ui>
surface("${id}")
teas = sort(map(groupBy(orders(), $product),
  {label: $key, value: sum($items, $amount)}),
  $value, true)
root = Card(Chart("bar", teas, horizontal=true,
  title="Revenue by tea", format="EUR"))
</a2ui>`;

export const openOrders = (id) => `These orders wait for you. **Ship** calls the shop's API.

<a2ui>
surface("${id}")
open = filter(orders(), $status == "open")
root = Column([
  Row([
    Metric("To ship", count(open)),
    Metric("Worth", sum(open, $amount), "EUR")
  ]),
  Table(open, ["customer", "product"], pageSize=4,
    rowActions=[{label: "Ship", action: [
      ship($id), notify("Shipped to " + $customer)
    ]}])
])
</a2ui>`;
