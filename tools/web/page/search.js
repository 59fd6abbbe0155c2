import { go, hrefOf, link } from './address.js';
import { Refusal, call, latest } from './api.js';
import { offerCompletions } from './completion.js';
import { button, errorBox, fill, find, make, quantity } from './dom.js';
import { barChart, concordance } from './results.js';

const PAGE_SIZE = 50;
const box = find('query', HTMLTextAreaElement);
const stop = find('stop', HTMLButtonElement);
const status = find('search-status', HTMLElement);
const errors = find('query-error', HTMLElement);
const results = find('results', HTMLElement);
const newSignal = latest();

/** Puts the caret where a message says that the fault is. @param {string} message */
function pointAt(message) {
  const place = /^line (\d+), column (\d+):/.exec(message);
  if (!place) return;
  const lines = box.value.split('\n').slice(0, Number(place[1]));
  const offset = [...lines.slice(0, -1), [...(lines.at(-1) ?? '')].slice(0, Number(place[2]) - 1).join('')].join(
    '\n',
  ).length;
  box.focus();
  box.setSelectionRange(offset, offset);
}

/** A write never runs from the address alone, which any link could set. @param {string} query */
function offerWrite(query) {
  const run = button('Change the bank', async () => {
    run.disabled = true;
    try {
      fill(status, (await call('write', { query })).summary);
      fill(errors);
      dispatchEvent(new Event('bankchange'));
    } catch (failure) {
      fill(errors, errorBox(failure));
    }
  });
  fill(errors, make('p', { class: 'warning' }, 'This statement changes the bank, and cannot be undone. ', run));
}

/** @param {import('./api.js').Result} result @param {string} query @param {number} page */
function showResult(result, query, page) {
  const offset = (page - 1) * PAGE_SIZE;
  const end = offset + result.rows.length;
  const [one, many] =
    result.kind === 'counts' ? ['group', 'groups'] : result.kind === 'plan' ? ['line', 'lines'] : ['match', 'matches'];
  const total = result.total === null ? `more ${many}` : quantity(result.total, one, many);
  const range = result.has_more || offset > 0 ? `${Math.min(offset + 1, end)}–${end} of ` : '';
  const pages = () => [
    page > 1 && link({ q: query, page: String(page - 1) }, '‹ Previous'),
    result.has_more && link({ q: query, page: String(page + 1) }, 'Next ›'),
  ];
  fill(
    status,
    make('b', {}, range + total),
    make('span', { class: 'muted' }, `${result.milliseconds.toFixed(1)} ms`),
    ...pages(),
    result.rows.length > 0 &&
      make('a', { href: `api/csv?${new URLSearchParams({ query })}`, download: 'result.csv' }, 'Download CSV'),
  );
  fill(errors, ...result.warnings.map((warning) => make('pre', { class: 'warning' }, warning)));
  if (result.rows.length === 0) return fill(results);
  const body =
    result.kind === 'counts'
      ? barChart(result.rows)
      : result.kind === 'plan'
        ? make('pre', {}, result.rows.map((row) => row.cells[0]).join('\n'))
        : concordance(result);
  fill(results, body, make('p', { class: 'pager' }, ...pages()));
}

/** @param {import('./address.js').State} state */
export async function showSearch(state) {
  const query = state.q ?? '';
  const page = /^[1-9]\d{0,11}$/.test(state.page) ? Number(state.page) : 1;
  const signal = newSignal();
  box.value = query;
  box.ariaInvalid = null;
  for (const part of [errors, results, status]) fill(part);
  stop.disabled = !query.trim();
  if (!query.trim()) return box.focus();
  fill(status, 'Searching…');
  try {
    showResult(await call('query', { query, offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE }, signal), query, page);
  } catch (failure) {
    if (signal.aborted) return;
    fill(status);
    if (failure instanceof Refusal && failure.kind === 'writable') {
      offerWrite(query);
    } else {
      box.ariaInvalid = 'true';
      fill(errors, errorBox(failure));
      if (failure instanceof Refusal) pointAt(failure.message);
    }
  }
  stop.disabled = true;
}

function stopSearch() {
  if (stop.disabled) return;
  newSignal();
  fill(status, 'Stopped.');
  box.focus();
  stop.disabled = true;
}

offerCompletions(box, find('query-choices', HTMLElement), (text, signal) => call('complete', { text }, signal));
stop.addEventListener('click', stopSearch);
document.addEventListener('keydown', (event) => event.key === 'Escape' && stopSearch());
find('search-form', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  go(hrefOf({ q: box.value }));
});
