import type { XmlElement } from '@vernal/core/support';
import { describeKind, elementsOf, entriesOf, MapEntry } from '../expression/value-kinds.js';
import { invalidElement } from './xml/check-element.js';
import type { Scope } from './render/scope.js';
import { excerpt, scriptError } from './model/script-error.js';
import { isBlank, joinWords, NO_TEXT, type SqlNode, type SqlText } from './render/sql-node.js';
import type { TextCompiler } from './text/text-compiler.js';

export function foreachNode(
  element: XmlElement,
  outer: Scope,
  texts: TextCompiler,
  compileBody: (scope: Scope) => SqlNode,
): SqlNode {
  const { collection = '', item = '', index = '' } = element.attributes;
  const nullable = isNullable(element) ?? outer.options.nullableOnForEach ?? false;
  const evaluate = outer.expression(collection, element);
  const scope = outer.enter(element.children, [index, item].filter(Boolean));
  const [itemSlot, indexSlot] = [scope.local(item)?.slot, scope.local(index)?.slot];
  const { bindSlots } = scope;
  const open = texts.affix(element.attributes.open, element, outer);
  const body = compileBody(scope);
  const separator = texts.affix(element.attributes.separator, element, outer);
  const close = texts.affix(element.attributes.close, element, outer);

  function itemsOf(value: unknown): readonly unknown[] {
    if (value == null && nullable) return [];
    const items = elementsOf(value) ?? entriesOf(value)?.map(([key, entry]) => new MapEntry(key, entry));
    if (items) return items;
    const message = `the collection "${excerpt(collection)}" of <foreach> is ${describeKind(value)}.`;
    const action = `Pass an array, a Set, a Map or a plain object${value == null ? ', or add nullable="true"' : ''}.`;
    throw scriptError('VERNAL_NOT_A_COLLECTION', element, message, action);
  }

  return {
    run(frame) {
      const items = itemsOf(evaluate(frame));
      const count = items.length;
      frame.branch = frame.branch.after(count);
      if (count === 0) return;
      const { locals } = frame;
      open.run?.(frame);
      for (let at = 0; at < count; at++) {
        if (at > 0) separator.run?.(frame);
        const value = items[at];
        const isEntry = value instanceof MapEntry;
        if (indexSlot !== undefined) locals[indexSlot] = isEntry ? (value.key ?? null) : at;
        if (itemSlot !== undefined) locals[itemSlot] = (isEntry ? value.value : value) ?? null;
        const waiting = frame.postponed?.length ?? 0;
        for (const slot of bindSlots) locals[slot] = undefined;
        body.run?.(frame);
        // A placeholder that waits for a <bind> of this loop must read it before the next turn.
        if (bindSlots.length > 0) frame.postponed?.splice(waiting).forEach((step) => step());
      }
      close.run?.(frame);
    },
    write(replay) {
      const count = replay.next<number>();
      if (count === 0) return NO_TEXT;
      const parts: SqlText[] = [open.write(replay)];
      for (let at = 0; at < count; at++) {
        const [between, text] = [at > 0 ? separator.write(replay) : NO_TEXT, body.write(replay)];
        if (!isBlank(text)) parts.push(parts.length > 1 ? between : NO_TEXT, text);
      }
      return joinWords([...parts, close.write(replay)]);
    },
  };
}

function isNullable(element: XmlElement): boolean | undefined {
  const { nullable } = element.attributes;
  if (nullable === undefined || nullable === 'true' || nullable === 'false')
    return nullable ? nullable === 'true' : undefined;
  throw invalidElement(element, `nullable="${nullable}" is not valid.`, 'Write true or false.');
}
