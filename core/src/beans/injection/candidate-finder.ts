import { didYouMean, type Diagnosis } from '../../errors/index.js';
import { NoSuchBeanError, NoUniqueBeanError } from '../contracts/bean-errors.js';
import type { BeanType } from '../contracts/token.js';
import type { BeanRecord } from '../definition/bean-record.js';
import type { RecordRegistry } from '../definition/record-registry.js';
import type { Dependency } from './dependency.js';

/** Why a bean that might have been there is not. */
export interface Absence {
  readonly reason: string;
  /** An imperative without its full stop, such as `Set payment.api-key`. */
  readonly remedy?: string | undefined;
}

export type AbsenceExplainer = (wanted: BeanType | string) => readonly Absence[];

/** Who is asking, for messages. */
export interface Requester {
  readonly record: BeanRecord;
  chain(): string;
}

const withArticle = (name: string): string => `${/^[AEIO]/i.test(name) ? 'an' : 'a'} ${name}`;

/** Decides which beans a dependency means, and explains when it cannot. */
export class CandidateFinder {
  readonly #registry: RecordRegistry;
  readonly #explain: AbsenceExplainer;

  constructor(registry: RecordRegistry, explain: AbsenceExplainer) {
    this.#registry = registry;
    this.#explain = explain;
  }

  /** Every match but the asking bean itself. */
  all({ target, qualifier, place }: Dependency, self?: BeanRecord): readonly BeanRecord[] {
    if (target === undefined) return [];
    if (typeof target === 'string') return [this.#registry.find(target) ?? []].flat();
    const records = qualifier === undefined ? this.#registry.findByType(target) : this.#qualified(target, qualifier);
    const sole = records.length === 1 ? records[0] : undefined;
    if (sole && sole !== self && !sole.factory && sole.definition.autowireCandidate !== false) return records;
    return records.filter((record) => {
      if (record === self || (self !== undefined && record.factory === self)) return false;
      return qualifier !== undefined || place === undefined || record.definition.autowireCandidate !== false;
    });
  }

  /** The one match, none, or several when nothing settles the tie. */
  best(dependency: Dependency, self?: BeanRecord): readonly BeanRecord[] {
    const records = this.all(dependency, self);
    if (records.length === 0) return self && dependency.required ? this.all(dependency) : records;
    if (records.length === 1) return records;
    const primary = records.filter(({ definition }) => definition.primary);
    const isLocal = (record: BeanRecord) => record.home === this.#registry;
    if (primary.length > 0) return primary.some(isLocal) ? primary.filter(isLocal) : primary;
    const name = dependency.point?.name();
    const named = name === undefined ? undefined : this.#registry.find(name);
    if (named && records.includes(named)) return [named];
    const preferred = records.filter((record) => isLocal(record) && record.definition.autowireCandidate !== false);
    return preferred.length === 1 ? preferred : records;
  }

  missing(dependency: Dependency, requester: Requester | undefined): NoSuchBeanError {
    const wanted = dependency.target ?? '';
    const absences = this.#explain(wanted);
    const lines = [this.#request(dependency, requester, 'there is none'), ...absences.map(({ reason }) => reason)];
    lines.push(...this.#nearMisses(wanted));
    const define = typeof wanted === 'string' ? `a bean named '${wanted}'` : `${withArticle(wanted.name)} bean`;
    const remedies = [...new Set(absences.flatMap(({ remedy }) => remedy ?? []))];
    const action = remedies.length
      ? `${remedies.join('; ')}, or define ${define}.`
      : `Define ${define}, with @Component in a scanned folder or with a @Bean method.`;
    const { message, diagnosis } = withChain(lines, requester);
    return new NoSuchBeanError(wanted, message, action, diagnosis);
  }

  ambiguous(
    dependency: Dependency,
    records: readonly BeanRecord[],
    requester: Requester | undefined,
  ): NoUniqueBeanError {
    const arePrimary = records.every(({ definition }) => definition.primary);
    const count = `there are ${records.length}${arePrimary ? ' primary ones' : ''}`;
    const lines = [
      this.#request(dependency, requester, count),
      ...records.map((each) => `- ${each.name}: ${each.describe()}`),
    ];
    const names = records.map(({ name }) => name);
    const action = `Mark exactly one of them @Primary, or choose one with @Qualifier('${names[0]}').`;
    const { message, diagnosis } = withChain(lines, requester);
    return new NoUniqueBeanError(names, message, action, diagnosis);
  }

  /** By label, name or alias, without going through every bean of the type. */
  #qualified(type: BeanType, qualifier: string): readonly BeanRecord[] {
    const named = this.#registry.find(qualifier);
    const labelled = this.#registry.findByLabel(qualifier);
    const records = named && !labelled.includes(named) ? [named, ...labelled] : labelled;
    return records.filter(({ types }) => types.includes(type));
  }

  #request({ target = '', qualifier, place }: Dependency, requester: Requester | undefined, outcome: string): string {
    const qualified = qualifier === undefined ? '' : ` qualified '${qualifier}'`;
    const what = typeof target === 'string' ? `a bean named '${target}'` : withArticle(target.name) + qualified;
    if (!requester) return `The context was asked for ${what}, and ${outcome}.`;
    const where = place === undefined ? '' : ` as ${place}`;
    return `${requester.record.describe()} needs ${what}${where}, and ${outcome}.`;
  }

  #nearMisses(wanted: BeanType | string): string[] {
    if (typeof wanted === 'string') {
      return [didYouMean(wanted, this.#registry.getBeanDefinitionNames()).trim()].filter(Boolean);
    }
    const passedOver = this.#registry.getBeanNamesForType(wanted);
    if (passedOver.length > 0) return [`Beans of that type that do not qualify: ${passedOver.join(', ')}.`];
    return this.#registry.records().flatMap((record) => {
      if (record.factory && !record.type) {
        return `The FactoryBean '${record.name}' does not tell its product's type: give it getObjectType or objectType.`;
      }
      const namesake = record.types.some((type) => type.name === wanted.name);
      return namesake ? `'${record.name}' has another type of the same name: ${record.describe()}.` : [];
    });
  }
}

/** The chain of beans comes second in the message. */
function withChain(
  lines: readonly string[],
  requester: Requester | undefined,
): { message: string; diagnosis?: Diagnosis } {
  const summary = lines.join('\n');
  if (!requester) return { message: summary };
  const beanChain = requester.chain();
  const message = lines.toSpliced(1, 0, `Needed by: ${beanChain}`).join('\n');
  return { message, diagnosis: { ...requester.record.diagnosis(), summary, beanChain } };
}
