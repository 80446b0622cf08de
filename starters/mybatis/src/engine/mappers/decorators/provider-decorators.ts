import { type AbstractClass, isClass } from '@vernal/core/support';
import type { StatementKind } from '../../model/statement-definition.js';
import { checkTypedOptions, misuse, onMethod } from './decorator-checks.js';
import { MethodStatement, type SqlProvider } from './mapper-metadata.js';

/** A provider's last argument, after those of the mapper's method. */
export interface ProviderContext {
  readonly mapperType: AbstractClass;
  readonly mapperMethod: string;
  readonly databaseId: string | undefined;
}

export interface ProviderOptions {
  /** Its method may be static. Otherwise it is created once, without arguments. */
  readonly type: AbstractClass;
  /** Default: the one named as the mapper's method is, or else `provideSql`. */
  readonly method?: string;
  readonly databaseId?: string;
  /** For a select that writes, as `insert … returning` does: it flushes the caches. */
  readonly affectData?: boolean;
}

type ProviderDecorator = (
  provider: SqlProvider | ProviderOptions,
  options?: Pick<ProviderOptions, 'databaseId' | 'affectData'>,
) => MethodDecorator;

/**
 * Takes a select's SQL from a function, which is given each call's arguments. The text may hold `#{}` and be wrapped in
 * `<script>`. Keep values out of the text itself: nothing guards it.
 *
 * @example
 * @SelectProvider((title?: string) => `select * from book ${title ? 'where title = #{title}' : ''}`)
 * search(title?: string) { return many(Book); }
 */
export const SelectProvider: ProviderDecorator = providing('select', 'SelectProvider');
/** As {@link SelectProvider}, for an insert. */
export const InsertProvider: ProviderDecorator = providing('insert', 'InsertProvider');
/** As {@link SelectProvider}, for an update. */
export const UpdateProvider: ProviderDecorator = providing('update', 'UpdateProvider');
/** As {@link SelectProvider}, for a delete. */
export const DeleteProvider: ProviderDecorator = providing('delete', 'DeleteProvider');

function providing(kind: StatementKind, decorator: string): ProviderDecorator {
  return (given, options = {}) =>
    onMethod(decorator, MethodStatement, ({ place, name }) => {
      const subject = `@${decorator} on ${place}`;
      checkTypedOptions(subject, options, { databaseId: 'string', affectData: 'boolean' });
      const isFunction = typeof given === 'function';
      if (isClass(given)) {
        throw misuse(
          `${subject} is given a class.`,
          `Write @${decorator}({ type: ${given.name}, method: '${name}' }).`,
        );
      }
      const provider = isFunction ? given : providerMethod(subject, given, name);
      const databaseId = options.databaseId ?? (isFunction ? undefined : given.databaseId);
      const affectData = options.affectData ?? (isFunction ? undefined : given.affectData);
      return { kind, script: '', provider, databaseId, affectData: affectData || undefined };
    });
}

function providerMethod(subject: string, options: ProviderOptions, mapperMethod: string): SqlProvider {
  checkTypedOptions(
    subject,
    options,
    { type: 'function', method: 'string', databaseId: 'string', affectData: 'boolean' },
    ['type'],
  );
  const { type, method } = options;
  const names = method === undefined ? [mapperMethod, 'provideSql'] : [method];
  for (const name of names) {
    const [isStatic, ofInstance] = [Reflect.get(type, name), Reflect.get(type.prototype, name)];
    if (typeof isStatic === 'function') return isStatic.bind(type);
    let instance: object | undefined;
    if (typeof ofInstance === 'function')
      return (...args) => ofInstance.apply((instance ??= Reflect.construct(type, [])), args);
  }
  throw misuse(
    `${subject}: ${type.name} has no method '${names.join("' or '")}'.`,
    'Name the method that gives the SQL.',
  );
}
