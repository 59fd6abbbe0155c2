// All text reaches the page through here, as text nodes and attribute values, and so is never markup.

/** @typedef {Node | string | false | null | undefined} Child */

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string>} [attributes] @param {Child[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  fill(element, ...children);
  return element;
}

/**
 * @template {HTMLElement} Type
 * @param {string} id @param {new () => Type} type
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${id}`);
  return element;
}

/** @param {string} label @param {() => void} act */
export function button(label, act) {
  const element = make('button', { type: 'button' }, label);
  element.addEventListener('click', act);
  return element;
}

/** @param {unknown} failure */
export function errorBox(failure) {
  return make('pre', { class: 'error', role: 'alert' }, failure instanceof Error ? failure.message : String(failure));
}

/** @param {number} count @param {string} one @param {string} [many] */
export function quantity(count, one, many = `${one}s`) {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/** By most of its letters, since a sentence may well start with a foreign name. @param {string} text */
export function directionOf(text) {
  const letters = text.match(/\p{L}/gu) ?? [];
  const leftward = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
  return letters.filter((letter) => leftward.test(letter)).length * 2 > letters.length ? 'rtl' : 'ltr';
}
