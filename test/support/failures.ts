import assert from 'node:assert/strict';

/** Asserts that `act` throws or rejects with this code, and that message or action has each text or pattern. */
export async function assertFails(act, code, ...expected) {
  let error;
  try {
    await act();
  } catch (thrown) {
    error = thrown;
  }
  assert.ok(error, `expected ${code}, but nothing was thrown`);
  assert.equal(error.code, code, `expected ${code}, but got ${error.code}: ${error.stack}`);
  assertIncludes(`${error.message}\n${error.action}`, ...expected);
  return error;
}

export function assertIncludes(text, ...expected) {
  for (const part of expected) {
    assert.ok(part instanceof RegExp ? part.test(text) : text.includes(part), `expected ${part} in:\n${text}`);
  }
}
