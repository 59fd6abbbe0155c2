// A sentence's tree as an arc diagram. Its colours and fonts are attributes, so that it looks the same as a file.

import { directionOf } from './dom.js';

/** @typedef {import('./api.js').Proplet} Proplet */

const FONT = "'Noto Sans', 'DejaVu Sans', Arial, sans-serif";
const WORD_SIZE = 15;
const LABEL_SIZE = 11;
const LEVEL_HEIGHT = 21;
const GAP = 16;
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));

/** @param {string} text @param {number} size */
function widthOf(text, size) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {string} [text] */
function shape(tag, attributes, text = '') {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text.replace(/[\p{Cc}\ufffe\uffff]/gu, '\ufffd'); // XML cannot hold these
  return element;
}

/** @param {Proplet} proplet @param {string} attribute */
const firstValue = (proplet, attribute) =>
  proplet.features.find((feature) => feature.attribute === attribute)?.values[0].text;

/** A treebank's relation, or else the attribute by which the head links to it. @param {Proplet} word @param {Proplet} head */
function labelOf(word, head) {
  const feature = head.features.find(({ values }) => values.some(({ id }) => id === word.id));
  const place = feature?.attribute === 'arg' ? ` ${feature.values.findIndex(({ id }) => id === word.id) + 1}` : '';
  return firstValue(word, 'rel') ?? (feature?.attribute ?? '') + place;
}

/** Each arc lies above all the shorter ones that it spans. @param {Proplet[]} proplets */
function arcsOf(proplets) {
  const arcs = proplets.flatMap((word, to) => {
    const from = proplets.findIndex(({ wrn }) => wrn === word.head);
    return from < 0
      ? []
      : [
          {
            from,
            to,
            low: Math.min(from, to),
            high: Math.max(from, to),
            level: 1,
            label: labelOf(word, proplets[from]),
          },
        ];
  });
  const heights = proplets.map(() => 0); // over the gap after each word
  for (const arc of arcs.sort((a, b) => a.high - a.low - (b.high - b.low))) {
    arc.level = Math.max(...heights.slice(arc.low, arc.high)) + 1;
    heights.fill(arc.level, arc.low, arc.high);
  }
  return arcs;
}

/** @param {Proplet[]} proplets @param {string[]} marked ids */
export function drawArcs(proplets, marked) {
  const words = proplets.map((proplet) => {
    const [text, tag] = [firstValue(proplet, 'sur') ?? proplet.core, firstValue(proplet, 'upos') ?? proplet.kind];
    const width = Math.max(widthOf(text, WORD_SIZE), widthOf(tag, LABEL_SIZE), 14);
    return { text, tag, width, centre: 0, isRoot: proplet.head === 0, isMarked: marked.includes(proplet.id) };
  });
  const arcs = arcsOf(proplets);
  let width = GAP;
  for (const [index, word] of words.entries()) {
    const room = arcs
      .filter((arc) => arc.high === index)
      .map((arc) => words[arc.low].centre + widthOf(arc.label, LABEL_SIZE) + 26);
    word.centre = Math.max(width + word.width / 2, ...room);
    width = word.centre + word.width / 2 + GAP;
  }
  const direction = directionOf(words.map((word) => word.text).join(''));
  if (direction === 'rtl') for (const word of words) word.centre = width - word.centre;

  const base = (Math.max(0, ...arcs.map((arc) => arc.level)) + 1) * LEVEL_HEIGHT;
  const height = base + 46;
  const picture = shape('svg', {
    class: 'arcs',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': 'The tree of the sentence',
    'data-direction': direction,
    'font-family': FONT,
    'font-size': LABEL_SIZE,
    'text-anchor': 'middle',
    direction: 'ltr',
  });
  picture.append(shape('rect', { width, height, fill: '#fff' }));
  /** @param {string} path @param {number} x @param {string} colour */
  const arrow = (path, x, colour) =>
    picture.append(
      shape('path', { d: `${path}V${base - 5}`, fill: 'none', stroke: colour, 'stroke-width': 1.2 }),
      shape('path', { d: `M${x} ${base}l-3.5 -7h7z`, fill: colour }),
    );
  const labels = arcs.flatMap(({ from, to, level, label }) => {
    const side = Math.sign(words[to].centre - words[from].centre);
    const [start, end, top] = [words[from].centre + side * 6, words[to].centre, base - level * LEVEL_HEIGHT];
    const colour = words[from].isMarked && words[to].isMarked ? '#b3540a' : '#5c6673';
    arrow(
      `M${start} ${base}V${top + 8}q0 -8 ${side * 8} -8H${end - side * 8}q${side * 8} 0 ${side * 8} 8`,
      end,
      colour,
    );
    const [middle, span] = [(start + end) / 2, widthOf(label, LABEL_SIZE) + 4];
    return [
      shape('rect', { x: middle - span / 2, y: top - 7, width: span, height: 14, fill: '#fff' }),
      shape('text', { x: middle, y: top + 4, fill: colour }, label),
    ];
  });
  for (const { text, tag, width: span, centre, isRoot, isMarked } of words) {
    if (isRoot && arcs.length > 0) arrow(`M${centre} 4`, centre, '#1f5fa8');
    if (isMarked)
      picture.append(
        shape('rect', {
          class: 'marked',
          x: centre - span / 2 - 4,
          y: base + 3,
          width: span + 8,
          height: 22,
          rx: 4,
          fill: '#ffe9a8',
        }),
      );
    picture.append(
      shape('text', { x: centre, y: base + 19, 'font-size': WORD_SIZE, fill: '#1c2128', direction }, text),
      shape('text', { x: centre, y: base + 38, fill: '#5c6673' }, tag),
    );
  }
  picture.append(...labels);
  return picture;
}
