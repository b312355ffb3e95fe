// The scripted agent's replies that lead to no further step.
import {bind, format, part, text} from '../site/build.js';
import {reply} from './reply.js';

export const forecast = (place) =>
  reply(
    'Pack an umbrella for **Sunday**. Mind you, I made this forecast up.',
    {
      place,
      days: [
        {day: 'Fri', sky: 'sunny', high: 24},
        {day: 'Sat', sky: 'cloud', high: 21},
        {day: 'Sun', sky: 'rainy', high: 17},
        {day: 'Mon', sky: 'sunny', high: 22},
      ],
    },
    ['title', 'days'],
    [
      text('title', format('### The weather in ${/place}')),
      part('days', 'Row', {children: {componentId: 'day', path: '/days'}, justify: 'spaceAround'}),
      part('day', 'Column', {children: ['name', 'sky', 'high'], align: 'center'}),
      text('name', bind('day'), {variant: 'caption'}),
      part('sky', 'Icon', {name: bind('sky')}),
      text('high', format('**${high}°**')),
    ],
  );

export const comparison = () =>
  reply(
    'By these made-up fares, the day train is cheapest in **March**.',
    {
      fares: {
        labels: ['Mar', 'May', 'Jul', 'Sep'],
        series: [
          {name: 'Day train', values: [29, 41, 58, 44]},
          {name: 'Night train', values: [64, 72, 95, 70]},
        ],
      },
    },
    ['chart'],
    [part('chart', 'Chart', {chartType: 'bar', title: 'Fares in euros', data: bind('/fares')})],
  );
