// Keeps the user's own networks in this browser. workspace/storage.py is the other side, and says
// how two tabs are kept from writing over each other.

/**
 * @typedef {Record<string, number>} Clock
 * @typedef {{id: string, clock?: Clock, uploads?: object, body?: string}} Kept
 *
 * @typedef {object} Told What Python has.
 * @property {Kept[]} writes Records that the browser has not confirmed.
 * @property {Record<string, Clock>} confirmed
 * @property {Record<string, string>} bodies Networks to store, by key.
 * @property {string[]} removed
 * @property {string} problem
 * @property {string | null} wanted The key of a network to send, or "" for the list alone.
 *
 * @typedef {{records?: Kept[], bodies?: string[], sent?: Record<string, string>, problem: string}} Report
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

/** @type {(ours?: Clock, theirs?: Clock) => boolean} */
const covers = (ours = {}, theirs = {}) => Object.entries(theirs).every(([tab, n]) => (ours[tab] ?? 0) >= n);

/**
 * The keys of a record's networks. One of the release ba36369 has it under its own id.
 * @param {Kept} record
 */
const needs = ({ id, body, uploads }) => (body ? [id] : Object.keys(uploads ?? {}));

/**
 * Whether the browser holds something that Python does not know of.
 * @type {(records: Kept[], bodies: string[], told: Told) => boolean}
 */
function isNews(records, bodies, told) {
  const isKnown = (/** @type {Kept} */ { id, clock }) =>
    id in told.confirmed && covers(told.writes.find((x) => x.id === id)?.clock ?? told.confirmed[id], clock);
  return (
    !records.every(isKnown) ||
    Object.keys(told.confirmed).some((id) => !records.some((record) => record.id === id)) ||
    bodies.some((key) => key in told.bodies) ||
    told.removed.length > 0
  );
}

export class Keeper {
  /** @type {Told | null} */
  told = null;
  /** @type {(report: Report | undefined, isNew: boolean) => void} */
  onReport = () => {};
  turn = Promise.resolve();
  reported = "";
  /** @type {Map<string, string>} Removed networks, until the page closes, so that Undo can bring them back. */
  removed = new Map();
  otherTabs = new BroadcastChannel("commdet");

  constructor() {
    // A tab that nobody can see has no need to follow, and might start heavy work if it did.
    const catchUp = () => document.hidden || this.sync();
    this.otherTabs.addEventListener("message", catchUp);
    document.addEventListener("visibilitychange", catchUp);
  }

  /** @param {Told} told */
  receive(told) {
    this.told = told;
    this.sync();
  }

  sync() {
    this.turn = this.turn.then(async () => {
      const { told } = this;
      if (!told) return;
      const report = await this.exchange(told);
      const text = JSON.stringify([
        report?.records,
        report?.problem,
        told.confirmed,
        told.removed,
        told.wanted,
      ]);
      this.onReport(report, report !== undefined && text !== this.reported);
      this.reported = text;
    });
  }

  /**
   * @param {Told} told
   * @returns {Promise<Report | undefined>} What to tell Python, if anything.
   */
  async exchange(told) {
    let database;
    try {
      database = await openDatabase();
      const problem = await this.store(database, told).then(
        () => (told.problem === "full" ? "full" : ""),
        (error) => (error?.name === "QuotaExceededError" ? "full" : "blocked"),
      );
      const reading = database.transaction(["records", "bodies"]);
      const records = await result(reading.objectStore("records").getAll());
      const bodies = (await result(reading.objectStore("bodies").getAllKeys())).map(String);
      const text = told.wanted && (await result(reading.objectStore("bodies").get(told.wanted)));
      if (told.wanted === null && problem === told.problem && !isNews(records, bodies, told))
        return undefined;
      return { records, bodies, problem, sent: told.wanted && text ? { [told.wanted]: text } : {} };
    } catch {
      const matters = told.wanted !== null || (told.writes.length > 0 && told.problem !== "blocked");
      return matters ? { problem: "blocked" } : undefined;
    } finally {
      database?.close();
    }
  }

  /**
   * Write in one transaction, so that a record and its network come and go together.
   * @param {IDBDatabase} database
   * @param {Told} told
   */
  async store(database, { writes, confirmed, bodies, removed }) {
    const transaction = database.transaction(["records", "bodies"], "readwrite");
    const [list, networks] = [transaction.objectStore("records"), transaction.objectStore("bodies")];
    const done = new Promise((resolve) => {
      transaction.oncomplete = () => resolve(null);
      transaction.onabort = () => resolve(transaction.error);
    });
    /** @type {Map<string, Kept>} */
    const held = new Map((await result(list.getAll())).map((record) => [record.id, record]));
    const there = (await result(networks.getAllKeys())).map(String);
    const gone = removed.filter((id) => held.delete(id));
    for (const id of gone) list.delete(id);
    const fresh = writes.filter(({ id, clock, ...rest }) => {
      const old = held.get(id);
      if (old) return covers(clock, old.clock) && !covers(old.clock, clock);
      const isWhole = needs({ id, ...rest }).some(
        (x) => there.includes(x) || x in bodies || this.removed.has(x),
      );
      return !(id in confirmed) && (isWhole || needs({ id, ...rest }).length === 0); // or another tab removed it
    });
    for (const record of fresh) {
      held.set(record.id, record);
      list.put(record);
    }
    const needed = new Set([...held.values()].flatMap(needs));
    for (const key of needed) {
      const body = bodies[key] ?? this.removed.get(key);
      if (body && !there.includes(key)) networks.put(body, key);
    }
    for (const key of there.filter((x) => !needed.has(x))) {
      this.removed.set(key, await result(networks.get(key)));
      networks.delete(key);
    }
    const failure = await done;
    if (failure) throw failure;
    if (gone.length + fresh.length > 0) this.otherTabs.postMessage("changed");
  }
}
