import { type Context, CycleTag, EchoTag, type Emitter, type FilterImplOptions, filters, type Liquid } from 'liquidjs';

type FilterHandler = Extract<FilterImplOptions, (...args: never[]) => unknown>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&#34;',
  "'": '&#39;',
};
const ENDS_RAW = /\|\s*(raw|escape|escape_once)\s*$/;
const escape = (value: unknown): string => String(value ?? '').replace(/[&<>"']/g, (each) => ENTITIES[each] ?? each);

/** LiquidJS escapes `{{ }}` only, and escapes it twice after an `escape` filter. */
export function escapeAllOutput(liquid: Liquid): void {
  for (const name of ['escape', 'escape_once'])
    liquid.registerFilter(name, { raw: true, handler: filters[name] as FilterHandler });
  liquid.registerTag(
    'echo',
    class extends EchoTag {
      override *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
        if (ENDS_RAW.test(this.token.args)) return yield* super.render(context, emitter);
        yield* super.render(context, { buffer: '', write: (value: unknown) => emitter.write(escape(value)) });
      }
    },
  );
  liquid.registerTag(
    'cycle',
    class extends CycleTag {
      override *render(context: Context, emitter: Emitter): Generator<unknown, unknown, unknown> {
        return escape(yield* super.render(context, emitter));
      }
    },
  );
}
