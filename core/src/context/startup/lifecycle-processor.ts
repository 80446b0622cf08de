import type { DefaultBeanFactory } from '../../beans/default-bean-factory.js';
import type { BeanRecord } from '../../beans/definition/bean-record.js';
import { messageOf } from '../../errors/index.js';
import { getLogger } from '../../logging/index.js';
import { prerequisitesFirst } from '../../beans/creation/destruction/prerequisites-first.js';
import { SmartLifecycle } from './smart-lifecycle.js';

const log = getLogger('vernal.context');

interface Member {
  readonly record: BeanRecord;
  readonly bean: SmartLifecycle;
  readonly phase: number;
}

/** Starts and stops by phase. As in Spring, a dependency between two of the beans outranks their phases. */
export class LifecycleProcessor {
  readonly #factory: DefaultBeanFactory;
  readonly #started = new Set<SmartLifecycle>();
  /** Kept from the start, so that stopping does not ask a registry whose faults may be why the start failed. */
  #declared: readonly BeanRecord[] = [];
  #isStopping = false;

  constructor(factory: DefaultBeanFactory) {
    this.#factory = factory;
  }

  async start(): Promise<void> {
    const { registry } = this.#factory;
    this.#declared = registry.findByType(SmartLifecycle);
    for (const record of this.#declared) {
      if (record.home === registry && record.scope === 'singleton') await this.#factory.obtain(record);
    }
    const members = this.#byPhase();
    const dependencies = ({ record }: Member) =>
      [...(record.dependencies ?? [])].flatMap((each) => members.get(each) ?? []);
    const automatic = [...members.values()].filter(({ bean }) => bean.isAutoStartup());
    for (const {
      record: { name },
      bean,
    } of prerequisitesFirst(automatic, dependencies)) {
      if (this.#isStopping || !bean.isAutoStartup() || bean.isRunning?.()) continue;
      await bean.start();
      this.#started.add(bean);
      // The context was closed while this one was starting.
      if (this.#isStopping) await this.#stop(name, bean);
    }
  }

  /** A phase that takes longer than `timeout` is left behind, so that one bean cannot keep the rest from closing. */
  async stop(timeout: number): Promise<void> {
    this.#isStopping = true;
    const members = this.#byPhase();
    const beans = [...members.values()].reverse();
    const dependents = new Map(beans.map((member): [BeanRecord, Member[]] => [member.record, []]));
    for (const member of beans) for (const each of member.record.dependencies ?? []) dependents.get(each)?.push(member);
    const seen = new Set<Member>();
    for (const phase of new Set(beans.map((each) => each.phase))) {
      const waiting = prerequisitesFirst(
        beans.filter((each) => each.phase === phase),
        ({ record }) => dependents.get(record) ?? [],
        seen,
      );
      let timer: NodeJS.Timeout | undefined;
      const expired = new Promise<'expired'>((resolve) => (timer = setTimeout(resolve, timeout, 'expired')));
      for (const {
        record: { name },
        bean,
      } of waiting) {
        if ((await Promise.race([this.#stop(name, bean), expired])) !== 'expired') continue;
        log.warn(`'${name}' had not stopped after ${timeout} ms (spring.lifecycle.timeout-per-shutdown-phase).`);
      }
      clearTimeout(timer);
    }
  }

  async #stop(name: string, bean: SmartLifecycle): Promise<void> {
    try {
      const wasStarted = this.#started.delete(bean);
      if (bean.isRunning?.() ?? wasStarted) await bean.stop();
    } catch (err) {
      log.error(`Stopping '${name}' failed: ${messageOf(err)}`, { err });
    }
  }

  /** Within a phase, dependencies come first. */
  #byPhase(): Map<BeanRecord, Member> {
    const { registry } = this.#factory;
    const members = [...new Set([...this.#factory.createdSingletons(), ...this.#declared])].flatMap((record) => {
      const { instance: bean, home } = record;
      return bean instanceof SmartLifecycle && home === registry ? { record, bean, phase: bean.getPhase() } : [];
    });
    return new Map(members.sort((a, b) => a.phase - b.phase).map((member) => [member.record, member]));
  }
}
