// Loads and queries DuckDB for the benchmark. It takes the path of a JSON job, and prints its results as JSON.

import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';

/**
 * @typedef {{sql: string, values: (string | number)[]}} Series
 * @typedef {{database: string, load: string, series: Series[], passes: number, enough_seconds: number}} Job
 */

/**
 * @param {() => Promise<unknown>} work
 * @returns {Promise<number>}
 */
async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/**
 * @param {import('@duckdb/node-api').DuckDBConnection} connection
 * @param {Series} series
 * @param {Job} job
 * @returns {Promise<{seconds: number, answers: string[]}>}
 */
async function measure(connection, series, job) {
  const statement = await connection.prepare(series.sql);
  /** @type {string[]} */
  let answers = [];
  const pass = async () => {
    answers = [];
    for (const value of series.values) {
      if (statement.parameterCount > 0) statement.bind([value]);
      const rows = (await statement.runAndReadAll()).getRows();
      answers.push(rows.map((row) => row.join('\t') + '\n').join(''));
    }
  };
  await pass();
  await pass();
  let best = Infinity;
  for (let done = 0, spent = 0; done < job.passes && spent < job.enough_seconds; ++done) {
    const time = await seconds(pass);
    best = Math.min(best, time);
    spent += time;
  }
  return { seconds: best / series.values.length, answers };
}

/** @type {Job} */
const job = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const instance = await DuckDBInstance.create(job.database, { autoinstall_known_extensions: 'false' });
const connection = await instance.connect();
const load = await seconds(() => connection.run(job.load));
const series = [];
for (const one of job.series) series.push(await measure(connection, one, job));
const version = String((await connection.runAndReadAll('SELECT version()')).getRows()[0][0]);
console.log(JSON.stringify({ version, load, series }));
