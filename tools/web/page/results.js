// Rows as a concordance, or as a bar chart.

import { link } from './address.js';
import { directionOf, make } from './dom.js';
import { loadSentence } from './sentence.js';

/** @typedef {import('./api.js').Row} Row */

const MOST_COLUMNS = 3;

/** @param {Row} row */
function keywordInContext({ pieces = [], keyword = 0 }) {
  const nodes = pieces.map(({ text, matched }, index) =>
    matched ? make('mark', { class: index === keyword ? 'keyword' : '' }, text) : text,
  );
  return make(
    'span',
    { class: 'kwic', dir: directionOf(pieces.map((piece) => piece.text).join('')) },
    make('span', { class: 'before' }, make('span', {}, ...nodes.slice(0, keyword))),
    make('span', {}, ...nodes.slice(keyword)),
  );
}

/** A row opens its sentence. @param {import('./api.js').Result} result */
export function concordance({ columns, rows }) {
  // A query without variables has whole proplets as its cells, which an opened row shows better.
  const names = columns.map((column) => column.name).filter((name) => !/^proplet\d*$/.test(name));
  /** @param {string[]} texts */
  const cells = (texts) =>
    texts
      .slice(0, Math.min(names.length, MOST_COLUMNS))
      .map((text) => make('bdi', { class: 'cell', title: text }, text));
  const lines = rows.map((row) => {
    const place = make('bdi', { class: 'place', title: row.sent_id ?? '' }, row.sent_id);
    const line = make('details', {}, make('summary', {}, place, keywordInContext(row), ...cells(row.cells)));
    const open = () =>
      line.append(
        make(
          'div',
          { class: 'sentence' },
          make(
            'p',
            { class: 'pager' },
            ...names.map((name, index) =>
              make('span', {}, make('span', { class: 'muted' }, `${name}: `), make('bdi', {}, row.cells[index])),
            ),
          ),
          loadSentence(row.matches ?? []),
        ),
      );
    line.addEventListener('toggle', open, { once: true });
    return line;
  });
  const headings = make(
    'div',
    { class: 'headings' },
    make('span', { class: 'place' }, 'sentence'),
    make('span', { class: 'kwic' }),
    ...cells(names),
  );
  return make('div', {}, headings, make('div', { class: 'concordance' }, ...lines));
}

/** A bar leads to the matches that it counts. @param {Row[]} rows */
export function barChart(rows) {
  const countOf = (/** @type {Row} */ row) => Number(row.cells.at(-1));
  const largest = Math.max(1, ...rows.map(countOf));
  return make(
    'div',
    { class: 'chart' },
    ...rows.map((row) => {
      const parts = row.cells.length === 1 ? ['all'] : row.cells.slice(0, -1).map((cell) => cell || '(none)');
      const label = make(
        'span',
        { class: 'label', title: parts.join(' · ') },
        ...parts.flatMap((part, index) => [index > 0 && ' · ', make('bdi', {}, part)]),
      );
      const length = make('span', { class: 'length' });
      length.style.width = `${(100 * countOf(row)) / largest}%`;
      return link(
        { q: row.query ?? '' },
        label,
        make('span', { class: 'count' }, countOf(row).toLocaleString('en')),
        length,
      );
    }),
  );
}
