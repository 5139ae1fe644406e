// What outlives a reload. All the tabs of one page share it. Where a browser allows no storage, it lasts for the tab.

import { type Bytes, NOTHING } from "./protocol";

export interface State {
  /** Tells this state from every other. */
  stamp: number;
  names: string[];
  bytes: Bytes;
}

interface Stored {
  state: State;
  history: string[];
}

const local: Stored = { state: { stamp: 0, names: [], bytes: NOTHING }, history: [] };
/** The keys of which the database lacks the latest value. */
const unwritten = new Set<keyof Stored>();

const database = new Promise<IDBDatabase>((resolve, reject) => {
  const opening = indexedDB.open(`giantnum ${new URL(".", import.meta.url).pathname}`);
  opening.onupgradeneeded = () => opening.result.createObjectStore("kept");
  opening.onsuccess = () => resolve(opening.result);
  opening.onerror = () => reject(opening.error);
});

async function transact<T>(mode: IDBTransactionMode, act: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const transaction = (await database).transaction("kept", mode);
  const request = act(transaction.objectStore("kept"));
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export async function read<K extends keyof Stored>(key: K): Promise<Stored[K]> {
  if (unwritten.has(key)) return local[key];
  return (await transact<Stored[K] | undefined>("readonly", (store) => store.get(key)).catch(() => {})) ?? local[key];
}

/** Resolves to whether the value will outlive a reload. */
export async function write<K extends keyof Stored>(key: K, value: Stored[K]): Promise<boolean> {
  local[key] = value;
  unwritten.add(key);
  try {
    await transact("readwrite", (store) => store.put(value, key));
  } catch {
    return false;
  }
  if (local[key] === value) unwritten.delete(key);
  return true;
}
