import type { DefaultBeanFactory } from '../../beans/default-bean-factory.js';
import { messageOf } from '../../errors/index.js';
import { getLogger } from '../../logging/index.js';
import { SmartLifecycle } from './smart-lifecycle.js';

const log = getLogger('vernal.context');

export class LifecycleProcessor {
  readonly #factory: DefaultBeanFactory;
  readonly #started = new Set<SmartLifecycle>();
  #isStopping = false;

  constructor(factory: DefaultBeanFactory) {
    this.#factory = factory;
  }

  async start(): Promise<void> {
    const { registry } = this.#factory;
    for (const record of registry.findByType(SmartLifecycle)) {
      if (record.home === registry && record.scope === 'singleton') await this.#factory.obtain(record);
    }
    for (const { name, bean } of this.#byPhase()) {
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
    const beans = this.#byPhase().reverse();
    for (const phase of new Set(beans.map((each) => each.phase))) {
      const waiting = beans.filter((each) => each.phase === phase);
      let timer: NodeJS.Timeout | undefined;
      const expired = new Promise<'expired'>((resolve) => (timer = setTimeout(resolve, timeout, 'expired')));
      for (const { name, bean } of waiting) {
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
  #byPhase(): { name: string; bean: SmartLifecycle; phase: number }[] {
    return [...new Set([...this.#factory.createdSingletons(), ...this.#factory.registry.findByType(SmartLifecycle)])]
      .flatMap(({ name, instance: bean, home }) =>
        bean instanceof SmartLifecycle && home === this.#factory.registry ? { name, bean, phase: bean.getPhase() } : [],
      )
      .sort((a, b) => a.phase - b.phase);
  }
}
