// A sentence as arcs and as proplets.

import { link } from './address.js';
import { call } from './api.js';
import { drawArcs } from './arcs.js';
import { directionOf, errorBox, fill, make } from './dom.js';

const MOST_WORDS = 500;

/** @param {string} attribute @param {(Node | string)[]} values */
export function featureLine(attribute, ...values) {
  return make(
    'div',
    {},
    make('span', { class: 'attribute' }, `${attribute}:`),
    ...values.flatMap((value) => [' ', make('bdi', {}, value)]),
  );
}

/**
 * Unless it is stored, its links lead nowhere.
 * @param {import('./api.js').Proplet} proplet @param {boolean} isMarked @param {boolean} isStored
 */
export function propletBox(proplet, isMarked, isStored) {
  const shown = (/** @type {import('./api.js').Value} */ { text, id }) =>
    id && isStored ? link({ view: 'bank', word: text, at: id }, text) : text;
  return make(
    'div',
    { class: `proplet${isMarked ? ' marked' : ''}` },
    featureLine(proplet.kind, shown({ text: proplet.core, id: proplet.id })),
    ...proplet.features.map(({ attribute, values }) => featureLine(attribute, ...values.map(shown))),
    featureLine('prn', proplet.id.split('.')[0]),
  );
}

/** @param {SVGElement} picture @param {number} number */
function downloadLink(picture, number) {
  const text = new XMLSerializer().serializeToString(picture);
  return make(
    'a',
    { href: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`, download: `sentence-${number}.svg` },
    'Download SVG',
  );
}

/** @param {HTMLElement} scroller */
function scrollToMark(scroller) {
  const mark = scroller.querySelector('.marked')?.getBoundingClientRect();
  const frame = scroller.getBoundingClientRect();
  if (mark) scroller.scrollLeft += mark.x - frame.x - frame.width / 3;
}

/** @param {import('./api.js').Sentence} sentence @param {string[]} marked @param {boolean} isStored */
export function sentenceView(sentence, marked, isStored) {
  const text = make('p', { dir: directionOf(sentence.text) }, sentence.text);
  if (sentence.proplets.length > MOST_WORDS) {
    return make(
      'div',
      {},
      text,
      make('p', { class: 'muted' }, `A sentence of more than ${MOST_WORDS} words is not drawn.`),
    );
  }
  const picture = drawArcs(sentence.proplets, marked);
  const scroller = make('div', { class: 'scroller', tabindex: '0', dir: picture.dataset.direction ?? '' }, picture);
  const boxes = make(
    'div',
    { class: 'proplets scroller', tabindex: '0' },
    ...sentence.proplets.map((proplet) => propletBox(proplet, marked.includes(proplet.id), isStored)),
  );
  requestAnimationFrame(() => [scroller, boxes].forEach(scrollToMark));
  const place =
    isStored &&
    make('span', { class: 'muted' }, `sentence ${sentence.sent}, in the document `, make('bdi', {}, sentence.doc));
  return make(
    'div',
    {},
    text,
    scroller,
    make('p', { class: 'pager' }, downloadLink(picture, sentence.sent), place),
    boxes,
  );
}

/** Fills itself with the sentence of the first of these proplets. @param {string[]} marked */
export function loadSentence(marked) {
  const holder = make('div');
  call('sentence', { id: marked[0] }).then(
    (sentence) => fill(holder, sentenceView(sentence, marked, true)),
    (failure) => fill(holder, errorBox(failure)),
  );
  return holder;
}
