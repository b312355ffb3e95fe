/** A reply with each kind of block, and three writing systems. */
export const LONG_REPLY = String.raw`## Crossing to **Mull**

Take the *early* ferry, see [the timetable](https://example.com/ferry) or https://example.com/tides first. It is ~~£9~~ $7 and ${'`free`'} for bikes.

1. Check in at **pier 2**

2. Board by *07:40*
   - cars first

| Day | Stops | Fare |
|---|---|--:|
| Mon | Pier<br>Bay | **$7** |
| 火曜日 | 東京港 | $9 |

${'```'}js
const fare = (km) => 2 * km; // per **person**

console.log(fare(3));
${'```'}

The drag is \(F = \tfrac12 \rho v^2\), so:

$$
t = \int_0^d \frac{dx}{v(x)}
- t_0
$$

> Masks such as 555****0142 stay.

**「予約」**を確認してください。詳しくはhttps://example.com/ja。ありがとう。

العبّارة **جاهزة** في الرصيف 2!

---

Done.`;
