import type {A2uiError} from '../../common/errors.js';
import {sameJson} from '../../common/json.js';
import {catalogScript} from '../catalog-script.js';
import {sourcesOf} from '../host-functions.js';
import {inHtml, inScript, page, rendererScript} from '../page.js';
import {counted} from '../report.js';
import type {RouteSettings} from '../route.js';
import styles from './page.css?inline';
import type {Summary} from './summary.js';
import {OUTCOMES, type Outcome, type Result, type Trial} from './trial.js';
import {duration, headlines, replies, whole} from './words.js';

const MAX_ERRORS = 8;

/** The file may be passed on, so it holds none of the user's data. */
const WITHOUT_DATA = `({name}) => ({run() { throw new Error(name + ' does not run in this report.'); }})`;

const each = <Item>(items: Item[], toHtml: (item: Item, index: number) => string) =>
  items.map(toHtml).join('\n');

function errorList(title: string, errors: A2uiError[]): string {
  if (!errors.length) return '';
  const item = ({code, line, message}: A2uiError) =>
    `<li><code>${inHtml(code)}${line ? `, line ${line}` : ''}</code> ${inHtml(message)}</li>`;
  const rest = errors.length - MAX_ERRORS;
  return `<div class="errors"><h3>${title}</h3>
<ul>${each(errors.slice(0, MAX_ERRORS), item)}${rest > 0 ? `<li>And ${rest} more.</li>` : ''}</ul></div>`;
}

const figuresOf = ({firstUiMs, totalMs, tokens, repairs}: Result) =>
  [
    firstUiMs !== null && `First UI ${duration(firstUiMs)}`,
    `Whole reply ${duration(totalMs)}`,
    tokens && `${whole(tokens.output)} output tokens`,
    repairs && counted(repairs, 'repair'),
  ]
    .flatMap((text) => (text ? `<span>${text}</span>` : []))
    .join(' · ');

function article({result, prose, state, opensDialog}: Trial, index: number): string {
  const {request, outcome, errors, remainingErrors, failure, texts} = result;
  const written = each(
    texts,
    (text, round) =>
      `<details><summary>${round ? `Repair ${round}` : 'What the model wrote'}</summary><pre>${inHtml(text)}</pre></details>`,
  );
  return `<article id="request-${index + 1}" class="panel ${outcome}">
<div class="about">
<p class="quiet">${index + 1} <span class="badge">${OUTCOMES[outcome]}</span></p>
<h2 dir="auto">${inHtml(request)}</h2>
<p class="quiet">${figuresOf(result)}</p>
${failure ? `<div class="errors"><ul><li>${inHtml(failure)}</li></ul></div>` : ''}
${sameJson(errors, remainingErrors) ? '' : errorList('Errors in the first reply', errors)}
${errorList('Errors that remain', remainingErrors)}
${written}
</div>
<div class="shown">
${prose && `<p class="prose" dir="auto">${inHtml(prose)}</p>`}
${opensDialog ? '<button>Show it. It starts with an open dialog.</button>' : ''}
${state ? '<a2ui-view></a2ui-view>' : '<p class="quiet">There is no interface to show.</p>'}
</div>
</article>`;
}

function overview(summary: Summary, trials: Trial[]): string {
  const {outcomes, commonestErrors} = summary;
  const figures = each(
    headlines(summary),
    ({label, value, note}) =>
      `<div class="panel"><dt>${label}</dt><dd><strong>${value}</strong> <span class="quiet">${note}</span></dd></div>`,
  );
  const squares = each(trials, ({result: {outcome}}, index) => {
    const name = `${index + 1}: ${OUTCOMES[outcome]}`;
    return `<li><a class="${outcome}" href="#request-${index + 1}" title="${name}" aria-label="${name}">${index + 1}</a></li>`;
  });
  const legend = each(
    Object.keys(OUTCOMES) as Outcome[],
    (outcome) => `<li class="${outcome}">${OUTCOMES[outcome]} <b>${outcomes[outcome]}</b></li>`,
  );
  const errors = each(
    commonestErrors,
    (kind) =>
      `<li><b>${replies(kind.replies)}</b> <span>${inHtml(kind.example)} <code>${inHtml(kind.code)}</code></span></li>`,
  );
  return `<dl>${figures}</dl>
<section class="panel"><h2>Requests</h2><ol class="squares">${squares}</ol><ul class="legend">${legend}</ul></section>
${errors && `<section class="panel"><h2>The commonest errors in first replies</h2><ol class="commonest">${errors}</ol></section>`}`;
}

/** One file that works from disk. @param planned How many requests there would have been without Ctrl+C. */
export async function evalPage(
  {modelName, catalog, policy, syntax, version}: RouteSettings,
  summary: Summary,
  trials: Trial[],
  planned: number,
): Promise<string> {
  const about = [
    trials.length < planned
      ? `Stopped after ${trials.length} of ${planned} requests`
      : counted(planned, 'request'),
    `${syntax === 'express' ? 'Express' : 'JSON'}, protocol ${version}`,
    catalog.id,
    new Date().toLocaleDateString('en-GB', {dateStyle: 'long'}),
  ].join(' · ');
  return page(
    `${modelName} – a2ui eval`,
    `<style>${styles}</style>
<header>
<div><h1>${inHtml(modelName)}</h1><p class="quiet">${inHtml(about)}</p></div>
${overview(summary, trials)}
<p class="quiet">A valid reply has an interface and no errors. Whether it does what was asked is for you to judge below.${sourcesOf(catalog).length ? ' Your queries and mutations do not run in this file, so their data shows as missing.' : ''}</p>
</header>
<main>${each(trials, article)}</main>
${await rendererScript()}
<script type="module">
${catalogScript(catalog, WITHOUT_DATA)}
const states = ${inScript(trials.flatMap(({state}) => state ?? []))};
document.querySelectorAll('a2ui-view').forEach((view, index) => {
  view.catalogs = [catalog];
  view.policy = ${policy ? inScript(policy) : undefined};
  const load = () => {
    view.client.load(states[index]);
    view.end();
  };
  // A dialog would cover the whole report.
  const button = view.parentNode.querySelector('button');
  if (button) button.onclick = () => (button.remove(), load());
  else load();
});
</script>`,
  );
}
