type Entries = readonly (readonly [unknown, unknown])[];

/**
 * A statement sees its parameter as it was at the call, though it waits for a store first. The function that this gives
 * runs `bind` with the caller's later changes undone, and puts them back before anything else can run. A copy would not
 * do: generated keys and OUT values go into the caller's own objects.
 */
export function holdParameter(parameter: unknown): <T>(bind: () => T) => T {
  if (!isHolder(parameter)) return (bind) => bind();
  const held = new Map([[parameter, entriesOf(parameter)]]);
  // The map grows while it is walked.
  for (const entries of held.values()) {
    for (const [, value] of entries) if (isHolder(value) && !held.has(value)) held.set(value, entriesOf(value));
  }
  return (bind) => {
    const changed = new Map<object, Entries>();
    for (const [holder, before] of held) {
      const now = entriesOf(holder);
      if (areSame(before, now)) continue;
      changed.set(holder, now);
      fill(holder, before);
    }
    try {
      return bind();
    } finally {
      for (const [holder, now] of changed) fill(holder, now);
    }
  };
}

function isHolder(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
}

function areSame(a: Entries, b: Entries): boolean {
  return a.length === b.length && a.every(([key, value], at) => key === b[at]?.[0] && Object.is(value, b[at]?.[1]));
}

/** No getter runs. */
function entriesOf(holder: object): Entries {
  if (holder instanceof Date) return [['time', holder.getTime()]];
  if (holder instanceof Map || holder instanceof Set || Array.isArray(holder)) return [...holder.entries()];
  return Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([, property]) => property.writable)
    .map(([key, { value }]) => [key, value]);
}

function fill(holder: object, entries: Entries): void {
  if (holder instanceof Date) holder.setTime(entries[0]?.[1] as number);
  else if (holder instanceof Map || holder instanceof Set) {
    holder.clear();
    for (const [key, value] of entries) {
      if (holder instanceof Map) holder.set(key, value);
      else holder.add(value);
    }
  } else {
    const kept = new Set(entries.map(([key]) => key));
    if (Array.isArray(holder)) Reflect.set(holder, 'length', entries.length);
    else for (const [key] of entriesOf(holder)) if (!kept.has(key)) Reflect.deleteProperty(holder, key as string);
    for (const [key, value] of entries) {
      const added = Object.hasOwn(holder, key as string)
        ? {}
        : { writable: true, enumerable: true, configurable: true };
      Reflect.defineProperty(holder, key as string, { value, ...added });
    }
  }
}
