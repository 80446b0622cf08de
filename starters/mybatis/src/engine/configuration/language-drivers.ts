import { didYouMean, simpleName } from '@vernal/core/support';
import { errorAt, type Place } from '../model/place.js';
import type { LanguageDriver, LanguageReference } from '../script/model/language-driver.js';

const BUILT_IN = /^(xml|raw)$|(^|\.)(XML|MybatisXML|Raw)LanguageDriver$/i;

/** The language drivers of a configuration. */
export class LanguageDrivers {
  default: LanguageReference | undefined;
  readonly #named = new Map<string, LanguageDriver>();
  readonly #instances = new Map<unknown, LanguageDriver>();

  register(driver: LanguageDriver, name: string = driver?.constructor.name): void {
    this.#named.set(name, checked(driver, { file: name }));
    this.#instances.set(driver.constructor, driver);
  }

  /** `undefined` stands for MyBatis's own language. `typeNamed` finds a class among the type aliases. */
  find(
    written: LanguageReference | undefined,
    place: Place,
    typeNamed: (name: string) => unknown,
  ): LanguageDriver | undefined {
    const reference = written ?? this.default;
    if (reference === undefined) return undefined;
    // A wrong default is one mistake, however many statements rely on it.
    const from = written === undefined ? { file: 'defaultScriptingLanguage' } : place;
    if (typeof reference === 'object') return checked(reference, from);
    if (typeof reference === 'function') return this.#instanceOf(reference, from);
    const names = [...this.#named.keys()];
    const name = [reference, simpleName(reference)]
      .map((wanted) => names.find((known) => known.toLowerCase() === wanted.toLowerCase()))
      .find((found) => found !== undefined);
    if (name !== undefined) return this.#named.get(name);
    if (BUILT_IN.test(reference)) return undefined;
    const type = typeNamed(reference);
    if (typeof type === 'function') return this.#instanceOf(type as new () => LanguageDriver, from);
    const message = `there is no language driver '${reference}'.${didYouMean(reference, [...names, 'xml', 'raw'])}`;
    const action = "Register a LanguageDriver under that name, or write the statement in MyBatis's XML language.";
    throw errorAt(from, 'VERNAL_NO_SUCH_LANGUAGE_DRIVER', message, action);
  }

  #instanceOf(type: new () => LanguageDriver, place: Place): LanguageDriver {
    let driver = this.#instances.get(type);
    if (!driver) this.#instances.set(type, (driver = checked(new type(), place)));
    return driver;
  }
}

function checked(driver: LanguageDriver, place: Place): LanguageDriver {
  if (typeof driver?.createSqlSource === 'function') return driver;
  const message = 'the language driver has no createSqlSource method.';
  throw errorAt(place, 'VERNAL_BAD_LANGUAGE_DRIVER', message, 'Give an instance that implements LanguageDriver.');
}
