// What the page shows is in its address, so that it can be bookmarked, sent and gone back to.

import { make } from './dom.js';

/** @typedef {Record<string, string>} State */

/** @param {State} state */
export const hrefOf = (state) => `?${new URLSearchParams(state)}`;

/** @param {State} state @param {import('./dom.js').Child[]} children */
export const link = (state, ...children) => make('a', { href: hrefOf(state) }, ...children);

/** @param {string} href */
export function go(href) {
  if (href !== location.search) history.pushState(null, '', href);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** Calls `show` now, and whenever the address changes. @param {(state: State) => void} show */
export function follow(show) {
  const showCurrent = () => show(Object.fromEntries(new URLSearchParams(location.search)));
  addEventListener('popstate', showCurrent);
  document.addEventListener('click', (event) => {
    const href = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
    if (!href || !href.startsWith('?') || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(href);
    scrollTo(0, 0);
  });
  showCurrent();
}
