/**
 * @typedef {{text: string, id?: string}} Value
 * @typedef {{id: string, kind: string, core: string, wrn: number, head: number,
 *   features: {attribute: string, values: Value[]}[]}} Proplet
 * @typedef {{sent: number, sent_id: string, doc: string, text: string, proplets: Proplet[]}} Sentence
 * @typedef {{text: string, matched: boolean}} Piece
 * @typedef {{cells: string[], query?: string, matches?: string[], sent_id?: string, keyword?: number,
 *   pieces?: Piece[]}} Row
 * @typedef {{kind: string, columns: {name: string}[], rows: Row[], has_more: boolean, total: number | null,
 *   warnings: string[], milliseconds: number}} Result
 * @typedef {{name: string, writable: boolean, sentences: number, proplets: number, grammars: string[],
 *   examples: {title: string, query: string, word?: string}[]}} Bank
 * @typedef {{begun: string, words: string[], ending: string}} Completions
 * @typedef {{word: number, surface: string, branch: string, rule: string, operations: string[], package: string[],
 *   inputs: {pattern: string, proplet: string}[]}} Step
 * @typedef {{owner: {core: string, members: number, members_by_kind: Record<string, number>}, members: Proplet[],
 *   previous: string | null, next: string | null}} Line
 * @typedef {{bank: Bank, complete: Completions, query: Result, sentence: Sentence, line: Line,
 *   parse: {steps: Step[], sentences: Sentence[], readings: number, refusal: string | null},
 *   ask: {answer: string, support: string[], inferences: string[], queries: string[]},
 *   write: {summary: string}, hear: {sentences: number}}} Answers
 */

export class Refusal extends Error {
  /** @param {string} message @param {string} kind */
  constructor(message, kind) {
    super(message);
    this.kind = kind;
  }
}

/**
 * To abort the signal also stops the server's work.
 * @template {keyof Answers} Route
 * @param {Route} route @param {object} body @param {AbortSignal} [signal]
 * @returns {Promise<Answers[Route]>}
 */
export async function call(route, body, signal) {
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(`api/${route}`, { ...request, signal }).catch(() => {
    throw new Refusal('The server does not answer. Is proplet serve still running?', 'network');
  });
  const answer = await response.json();
  if (!response.ok) throw new Refusal(answer.error, answer.kind);
  return answer;
}

/** Gives a function that aborts the signal it gave last, and gives a new one. */
export function latest() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
