// The sample API: a made-up tea shop with 5,000 orders, which are the same on each visit.

const COUNT = 5000;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const FIRST_NAMES = 'Ada Bruno Chloe Dev Elif Femi Greta Hugo Ines Jonas Kenji Lena'.split(' ');
const LAST_NAMES = 'Berg Costa Dubois Haas Ito Khan Novak Okafor Rossi Silva Weber'.split(' ');
const PRICES = Object.entries({Matcha: 24, Sencha: 13, Oolong: 17, Assam: 9, Rooibos: 7, Chai: 11});

function sampleOrders() {
  // Math.random takes no seed.
  let seed = 7;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const oneOf = (list) => list[below(list.length)];
  return Array.from({length: COUNT}, (_, index) => {
    const [product, price] = oneOf(PRICES);
    return {
      id: index + 1,
      // The shop grows, so later months have more orders.
      month: MONTHS[Math.floor(((Math.sqrt(1 + (8 * index) / COUNT) - 1) / 2) * MONTHS.length)],
      customer: `${oneOf(FIRST_NAMES)} ${oneOf(LAST_NAMES)}`,
      product,
      amount: price * (1 + below(6)),
      status: index > COUNT - 100 && !below(4) ? 'open' : 'shipped',
    };
  });
}

/** The route's `functions`. */
export function newShop() {
  const orders = sampleOrders();
  return {
    orders: () => orders,
    ship({id}) {
      const order = orders.find((each) => each.id === id);
      if (!order) throw new Response('There is no such order.');
      order.status = 'shipped';
    },
  };
}
