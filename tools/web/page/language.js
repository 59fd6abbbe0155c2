// The Language view: a question with its evidence, and a derivation step by step.

import { link } from './address.js';
import { call, latest } from './api.js';
import { button, errorBox, fill, find, make, quantity } from './dom.js';
import { sentenceView } from './sentence.js';

/** @typedef {import('./api.js').Step} Step */

const sentence = find('sentence', HTMLInputElement);
const grammar = find('grammar', HTMLSelectElement);
const store = find('store', HTMLButtonElement);

/** @param {import('./api.js').Bank} bank */
export function offerLanguage(bank) {
  const chosen = grammar.value;
  fill(grammar, ...bank.grammars.map((name) => new Option(name, name, false, name === chosen)));
  store.hidden = !bank.writable;
}

/**
 * Gives a handler that shows in one place what `work` gives, or how it fails.
 * @param {string} id @param {(signal: AbortSignal) => Promise<import('./dom.js').Child[]>} work
 */
function showing(id, work) {
  const newSignal = latest();
  return async (/** @type {Event} */ event) => {
    event.preventDefault();
    const [place, signal] = [find(id, HTMLElement), newSignal()];
    fill(place, make('p', { class: 'muted' }, 'Working…'));
    const children = await work(signal).catch((failure) => [errorBox(failure)]);
    if (!signal.aborted) fill(place, ...children);
  };
}

/** @param {Step} step */
function describeStep({ rule, surface, branch, inputs, operations, package: next }) {
  const when = (surface ? ` at “${surface}”` : ' at the end') + (branch ? `, in branch ${branch}` : '');
  return [
    make('h2', {}, rule, make('span', { class: 'muted' }, when)),
    inputs.length > 0 && make('h3', {}, 'Each pattern, and the proplet that it matches'),
    ...inputs.flatMap(({ pattern, proplet }) => [
      make('pre', { class: 'pattern' }, pattern),
      make('pre', { class: 'matched' }, proplet),
    ]),
    operations.length > 0 && make('h3', {}, 'Operations'),
    make('pre', {}, operations.join('\n')),
    next.length > 0 && make('h3', {}, 'The rules that may follow'),
    make('pre', {}, next.join(', ')),
  ];
}

/** @param {Step[]} steps */
function stepper(steps) {
  const slider = make('input', { type: 'range', min: '0', max: String(steps.length - 1), 'aria-label': 'Step' });
  const counter = make('span', { class: 'muted', role: 'status' });
  const detail = make('div', { class: 'step' });
  const firsts = new Map(steps.map(({ word }) => [word, steps.findIndex((step) => step.word === word)]));
  const words = [...firsts]
    .filter(([, index]) => steps[index].surface)
    .map(([word, index]) => ({ word, element: button(steps[index].surface, () => show(index)) }));
  /** @param {number} index */
  function show(index) {
    slider.valueAsNumber = index; // which keeps it in range
    const step = steps[slider.valueAsNumber];
    for (const { word, element } of words) element.ariaCurrent = String(word === step.word);
    fill(counter, `step ${slider.valueAsNumber + 1} of ${steps.length}`);
    fill(detail, ...describeStep(step));
  }
  slider.addEventListener('input', () => show(slider.valueAsNumber));
  show(0);
  return make(
    'div',
    {},
    make('div', { class: 'words' }, ...words.map(({ element }) => element)),
    make(
      'div',
      { class: 'stepper' },
      button('‹ Back', () => show(slider.valueAsNumber - 1)),
      button('Step ›', () => show(slider.valueAsNumber + 1)),
      slider,
      counter,
    ),
    detail,
  );
}

find('ask-form', HTMLFormElement).addEventListener(
  'submit',
  showing('answer', async (signal) => {
    const { answer, support, inferences, queries } = await call(
      'ask',
      { question: find('question', HTMLInputElement).value },
      signal,
    );
    return [
      make('p', { class: 'answer' }, answer),
      support.length > 0 && make('h3', {}, 'Evidence'),
      ...support.map((text) => make('blockquote', { dir: 'auto' }, text)),
      inferences.length > 0 && make('p', { class: 'muted' }, `Inferred by ${inferences.join(', ')}`),
      queries.length > 0 &&
        make(
          'details',
          {},
          make('summary', { class: 'muted' }, `It ran ${quantity(queries.length, 'query', 'queries')}`),
          ...queries.map((query) => make('pre', {}, link({ q: query }, query))),
        ),
    ];
  }),
);

find('parse-form', HTMLFormElement).addEventListener(
  'submit',
  showing('derivation', async (signal) => {
    const { steps, sentences, readings, refusal } = await call(
      'parse',
      { text: sentence.value, grammar: grammar.value },
      signal,
    );
    return [
      refusal && errorBox(refusal),
      steps.length > 0 && stepper(steps),
      !refusal && make('h2', {}, readings > 1 ? `The best of ${quantity(readings, 'reading')}` : 'The result'),
      ...sentences.map((heard) => sentenceView(heard, [], false)),
    ];
  }),
);

store.addEventListener(
  'click',
  showing('derivation', async () => {
    const { sentences } = await call('hear', { text: sentence.value, grammar: grammar.value });
    dispatchEvent(new Event('bankchange'));
    return [make('p', { role: 'status' }, `Stored ${quantity(sentences, 'sentence')}.`)];
  }),
);
