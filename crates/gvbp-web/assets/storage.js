// The one record that the page keeps in the browser, in IndexedDB, which holds files too.

const STORE = "input";
/** A record of another layout has another key. */
const KEY = 1;

/** @param {IDBRequest} request @returns {Promise<any>} */
const outcome = (request) =>
  new Promise((resolve, reject) =>
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror: () => reject(request.error) }),
  );

/** @type {IDBDatabase | undefined} */
let database;

/** Opens the database, and gives the record if there is one. @returns {Promise<any>} */
export async function restore() {
  const opening = indexedDB.open("gvbp");
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  database = await outcome(opening);
  return outcome(database.transaction(STORE).objectStore(STORE).get(KEY));
}

/**
 * Commits at once, so that a reload may follow.
 * @param {unknown} record
 * @returns {Promise<unknown>}
 */
export async function keep(record) {
  const transaction = database.transaction(STORE, "readwrite");
  transaction.objectStore(STORE).put(record, KEY);
  transaction.commit();
  return new Promise((oncomplete, onabort) => Object.assign(transaction, { oncomplete, onabort }));
}
