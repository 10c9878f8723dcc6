// Keeps the user's own networks in this browser. session/library.py is the other side.

import { hosting } from "./hosting.js";

const RETRY_MS = 4000;

/**
 * @typedef {{id: string, changed: number, body: string}} Entry An entry, without its network.
 *
 * @typedef {object} Told What Python has.
 * @property {Entry[]} records
 * @property {Record<string, string | null>} stored For each id, the network that Python thinks is here.
 * @property {Record<string, string>} bodies Networks to store, by id.
 * @property {string[]} removed
 * @property {string} problem
 * @property {string | null} wanted The id of a network to send.
 */

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

function openDatabase() {
  const request = indexedDB.open("commdet", 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("records", { keyPath: "id" });
    request.result.createObjectStore("bodies");
  };
  return result(request);
}

/**
 * Store what is newer, in one transaction, so that a record never lacks its network.
 * @param {IDBDatabase} database
 * @param {Told} told
 */
async function store(database, { records, stored, bodies, removed }) {
  const transaction = database.transaction(["records", "bodies"], "readwrite");
  const [list, networks] = [transaction.objectStore("records"), transaction.objectStore("bodies")];
  const done = new Promise((resolve) => {
    transaction.oncomplete = () => resolve(null);
    transaction.onabort = () => resolve(transaction.error);
  });
  for (const id of removed) for (const shelf of [list, networks]) shelf.delete(id);
  /** @type {Entry[]} */
  const held = await result(list.getAll());
  for (const record of records) {
    const old = held.find(({ id }) => id === record.id);
    const hasNetwork = !record.body || record.id in bodies || old?.body === record.body;
    if (!hasNetwork || (old ? old.changed >= record.changed : stored[record.id] !== null)) continue;
    if (record.id in bodies) networks.put(bodies[record.id], record.id);
    list.put(record);
  }
  const failure = await done;
  if (failure) throw failure;
}

/**
 * Whether the browser holds something that Python does not know of.
 * @param {Entry[]} held
 * @param {Told} told
 */
function isNews(held, { records, stored }) {
  const known = (/** @type {Entry} */ { id, changed, body }) =>
    stored[id] === body && records.some((record) => record.id === id && record.changed >= changed);
  const gone = (/** @type {Entry} */ { id }) =>
    stored[id] !== null && stored[id] !== "gone" && !held.some((record) => record.id === id);
  return !held.every(known) || records.some(gone);
}

class Keeper {
  /** @type {Told | null} */
  told = null;
  /** @type {(message: object) => void} */
  send = () => {};
  turn = Promise.resolve();
  timer = 0;
  /** The last report, which is not repeated unless Python is waiting. */
  reported = "";
  closing = new AbortController();

  constructor() {
    addEventListener("focus", () => this.sync(), { signal: this.closing.signal }); // another tab may have been busy
  }

  /** @param {Told} told */
  receive(told) {
    this.told = told;
    this.sync();
  }

  close() {
    this.closing.abort();
    clearTimeout(this.timer);
  }

  sync() {
    this.turn = this.turn.then(async () => {
      const { told } = this;
      if (!told || this.closing.signal.aborted) return;
      clearTimeout(this.timer);
      const report = await this.exchange(told);
      const text = JSON.stringify([report?.records, report?.problem, told.stored]);
      if (report && (told.wanted !== null || text !== this.reported)) this.send(report);
      this.reported = report ? text : "";
      if (told.wanted !== null) this.timer = setTimeout(() => this.sync(), RETRY_MS); // a message can be lost
    });
  }

  /**
   * @param {Told} told
   * @returns {Promise<{records?: Entry[], problem: string, sent?: object} | null>} What to tell Python.
   */
  async exchange(told) {
    let database;
    try {
      database = await openDatabase();
      const problem = await store(database, told).then(
        () => (told.problem === "full" ? "full" : ""),
        (error) => (error?.name === "QuotaExceededError" ? "full" : "blocked"),
      );
      const reading = database.transaction(["records", "bodies"]);
      const records = await result(reading.objectStore("records").getAll());
      const text = told.wanted && (await result(reading.objectStore("bodies").get(told.wanted)));
      if (told.wanted === null && problem === told.problem && !isNews(records, told)) return null;
      return { records, problem, ...(text ? { sent: { id: told.wanted, text } } : {}) };
    } catch {
      const matters = told.wanted !== null || (told.records.length > 0 && told.problem !== "blocked");
      return matters ? { problem: "blocked" } : null;
    } finally {
      database?.close();
    }
  }
}

export const mount = hosting(() => new Keeper());
