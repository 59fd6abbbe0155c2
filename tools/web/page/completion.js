import { latest } from './api.js';
import { fill, make } from './dom.js';

const MOST_SHOWN = 50;

/**
 * Offers completions under a box. Enter takes the chosen one, and else submits the box's form.
 * @param {HTMLInputElement | HTMLTextAreaElement} box @param {HTMLElement} list
 * @param {(typed: string, signal: AbortSignal) => Promise<import('./api.js').Completions>} complete
 */
export function offerCompletions(box, list, complete) {
  const newSignal = latest();
  /** @type {import('./api.js').Completions} */
  let offer = { begun: '', words: [], ending: '' };
  let chosen = -1;

  function draw() {
    const items = offer.words.map((word, index) => {
      const item = make(
        'li',
        { id: `${list.id}-${index}`, role: 'option', 'aria-selected': String(index === chosen) },
        word,
      );
      item.addEventListener('mousedown', (event) => {
        event.preventDefault(); // the box keeps the focus
        take(word);
      });
      return item;
    });
    fill(list, ...items);
    list.hidden = items.length === 0;
    box.ariaExpanded = String(!list.hidden);
    box.setAttribute('aria-activedescendant', items[chosen]?.id ?? '');
    items[chosen]?.scrollIntoView({ block: 'nearest' });
  }

  function close() {
    newSignal();
    offer = { begun: '', words: [], ending: '' };
    chosen = -1;
    draw();
  }

  /** @param {string} word */
  function take(word) {
    const caret = box.selectionStart ?? 0;
    box.setRangeText(word + (word.endsWith('(') ? '' : offer.ending), caret - offer.begun.length, caret, 'end');
    close();
  }

  async function refresh() {
    close();
    const typed = box.value.slice(0, box.selectionStart ?? 0);
    const found = await complete(typed, newSignal()).catch(() => null);
    if (!found || (!found.begun && !/[[,]\s*$/.test(typed))) return;
    offer = {
      ...found,
      words: found.words.filter((word) => word !== found.begun || found.ending === ': ').slice(0, MOST_SHOWN),
    };
    draw();
  }

  /** @param {KeyboardEvent} event */
  function press(event) {
    const count = offer.words.length;
    if (event.isComposing) return;
    if (count > 0 && (event.key === 'ArrowDown' || event.key === 'ArrowUp')) {
      chosen = event.key === 'ArrowDown' ? (chosen + 1) % count : (Math.max(chosen, 0) + count - 1) % count;
      draw();
    } else if (count > 0 && event.key === 'Escape') {
      event.stopPropagation();
      close();
    } else if ((event.key === 'Enter' && chosen >= 0) || (event.key === 'Tab' && !event.shiftKey && count > 0)) {
      take(offer.words[Math.max(chosen, 0)]);
    } else if (event.key === 'Enter' && !event.shiftKey) {
      close();
      box.form?.requestSubmit();
    } else {
      if (['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(event.key)) close();
      return;
    }
    event.preventDefault();
  }

  /** @type {HTMLElement} */
  const target = box;
  target.addEventListener('keydown', press);
  target.addEventListener('input', refresh);
  target.addEventListener('blur', close);
  target.addEventListener('click', close);
}
