// The Word Bank view: one token line, and the words that its members are most often linked to.

import { go, hrefOf, link } from './address.js';
import { call, latest } from './api.js';
import { offerCompletions } from './completion.js';
import { errorBox, fill, find, make } from './dom.js';
import { barChart } from './results.js';
import { featureLine, loadSentence, propletBox } from './sentence.js';

const box = find('word', HTMLInputElement);
const view = find('line', HTMLElement);
const suggestions = make('div', { class: 'chips' });
const newSignal = latest();

/** @param {string[]} words */
export function suggestWords(words) {
  fill(suggestions, ...words.map((word) => link({ view: 'bank', word }, word)));
}

/** @param {string} word @param {AbortSignal} signal */
function profile(word, signal) {
  const quoted = `"${word.replace(/["\\]/g, '\\$&')}"`;
  const charts = [
    ['fnc', 'functor'],
    ['arg', 'argument'],
    ['mdr', 'modifier'],
  ].map(([attribute, name]) => {
    const holder = make('div', {}, make('h3', {}, `Commonest ${name}s (${attribute})`));
    call('query', { query: `[core: ${quoted}, ${attribute}: $${name}] count by $${name} limit 10` }, signal).then(
      ({ rows }) => holder.append(rows.length > 0 ? barChart(rows) : make('p', { class: 'muted' }, 'None')),
      (failure) => holder.append(errorBox(failure)),
    );
    return holder;
  });
  return make('div', { class: 'profile' }, ...charts);
}

/** @param {import('./address.js').State} state */
export async function showLine({ word = '', at, from = at }) {
  const signal = newSignal();
  box.value = word;
  if (!word) {
    fill(
      view,
      make('p', { class: 'muted' }, 'A token line holds all proplets of one word, in the order of their arrival.'),
      suggestions,
    );
    return box.focus();
  }
  try {
    const { owner, members, previous, next } = await call('line', { core: word, from, limit: 7 }, signal);
    if (owner.members === 0)
      return fill(view, make('p', { class: 'warning' }, 'The bank has no word ', make('bdi', {}, word), '.'));
    const kinds = Object.entries(owner.members_by_kind).map(([kind, count]) =>
      featureLine(`as ${kind}`, count.toLocaleString('en')),
    );
    const record = make(
      'div',
      { class: 'proplet owner' },
      featureLine('core', word),
      featureLine('members', owner.members.toLocaleString('en')),
      ...kinds,
    );
    const boxes = members.map((member) => propletBox(member, member.id === at, true));
    fill(
      view,
      make(
        'div',
        { class: 'token-line' },
        make('div', {}, make('h3', {}, 'Owner record'), make('div', { class: 'proplets' }, record)),
        make(
          'div',
          { class: 'members' },
          make('h3', {}, 'Member records'),
          make('div', { class: 'proplets scroller' }, ...boxes),
          make(
            'p',
            { class: 'pager' },
            previous && link({ view: 'bank', word, from: previous }, '‹ Earlier'),
            next && link({ view: 'bank', word, from: next }, 'Later ›'),
          ),
        ),
      ),
      profile(word, signal),
      at && make('div', { class: 'sentence' }, make('h3', {}, `The sentence of ${at}`), loadSentence([at])),
    );
    if (at) boxes[0]?.querySelector('a')?.focus();
  } catch (failure) {
    if (!signal.aborted) fill(view, errorBox(failure));
  }
}

offerCompletions(box, find('word-choices', HTMLElement), (text, signal) =>
  call('complete', { text: `[core: ${text}` }, signal),
);
find('word-form', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  go(hrefOf({ view: 'bank', word: box.value.trim() }));
});
