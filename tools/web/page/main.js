import { follow, hrefOf, link } from './address.js';
import { call } from './api.js';
import { fill, find, make, quantity } from './dom.js';
import { offerLanguage } from './language.js';
import { showSearch } from './search.js';
import { showLine, suggestWords } from './token-line.js';

/** @type {Record<string, (state: import('./address.js').State) => unknown>} */
const views = { search: showSearch, bank: showLine, language: () => {} };
/** @type {Record<string, string>} */
const shown = {};

follow((state) => {
  const view = Object.hasOwn(views, state.view) ? state.view : 'search';
  const isReturn = find(view, HTMLElement).hidden && shown[view] === hrefOf(state);
  for (const name of Object.keys(views)) {
    find(name, HTMLElement).hidden = name !== view;
    find(`to-${name}`, HTMLElement).ariaCurrent = name === view ? 'page' : null;
  }
  // A tab leads back to where its view was left.
  shown[view] = hrefOf(state);
  find(`to-${view}`, HTMLElement).setAttribute('href', shown[view]);
  document.title = [state.q ?? state.word, 'PropletDB'].filter(Boolean).join(' – ');
  if (!isReturn) views[view](state);
});

async function describeBank() {
  const about = find('about', HTMLElement);
  try {
    const bank = await call('bank', {});
    const facts = [quantity(bank.sentences, 'sentence'), quantity(bank.proplets, 'proplet')];
    fill(about, make('bdi', {}, make('b', {}, bank.name)), ` · ${facts.join(' · ')}`, bank.writable && ' · writable');
    fill(find('examples', HTMLElement), ...bank.examples.map(({ title, query }) => link({ q: query }, title)));
    suggestWords([...new Set(bank.examples.flatMap(({ word }) => word ?? []))]);
    offerLanguage(bank);
  } catch (failure) {
    fill(about, failure instanceof Error && failure.message);
  }
}

addEventListener('bankchange', describeBank);
describeBank();
