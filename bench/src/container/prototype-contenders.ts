import type { Contender } from '../harness/suite.js';
import { syncCallsPerSecond } from '../harness/throughput.js';

class Clock {}
class Store {}
class Mailer {}

interface Task {
  readonly clock: Clock;
  readonly store: Store;
  readonly mailer: Mailer;
}

/** A new task each time, holding the same three singletons. */
function contender(create: () => Task): Contender {
  return {
    result() {
      const [first, second] = [create(), create()];
      const parts = (['clock', 'store', 'mailer'] as const).map((key) => [
        first[key].constructor.name,
        first[key] === second[key],
      ]);
      return { isNew: first !== second, parts };
    },
    sample: async () => ({ 'beans/s': syncCallsPerSecond(create, 100) }),
  };
}

export async function vernal(): Promise<Contender> {
  const { AnnotationConfigApplicationContext, Scope, Service } = await import('@vernal/core');
  @Service()
  @Scope('prototype')
  class VernalTask {
    constructor(
      readonly clock: Clock,
      readonly store: Store,
      readonly mailer: Mailer,
    ) {}
  }
  const context = await new AnnotationConfigApplicationContext([Clock, Store, Mailer, VernalTask]).refresh();
  return contender(() => context.getBean(VernalTask));
}

export async function inversify(): Promise<Contender> {
  const { Container, inject, injectable } = await import('inversify');
  @injectable()
  class InversifyTask {
    constructor(
      @inject(Clock) readonly clock: Clock,
      @inject(Store) readonly store: Store,
      @inject(Mailer) readonly mailer: Mailer,
    ) {}
  }
  const container = new Container();
  for (const type of [Clock, Store, Mailer]) container.bind(type).toSelf().inSingletonScope();
  container.bind(InversifyTask).toSelf().inTransientScope();
  return contender(() => container.get(InversifyTask));
}

export async function tsyringe(): Promise<Contender> {
  await import('reflect-metadata');
  const { container, injectable } = await import('tsyringe');
  @injectable()
  class TsyringeTask {
    constructor(
      readonly clock: Clock,
      readonly store: Store,
      readonly mailer: Mailer,
    ) {}
  }
  for (const type of [Clock, Store, Mailer]) container.registerSingleton(type);
  container.register(TsyringeTask, { useClass: TsyringeTask });
  return contender(() => container.resolve(TsyringeTask));
}

export async function awilix(): Promise<Contender> {
  const { asClass, createContainer } = await import('awilix');
  class AwilixTask {
    constructor(
      readonly clock: Clock,
      readonly store: Store,
      readonly mailer: Mailer,
    ) {}
  }
  // CLASSIC is the quicker of its two modes.
  const container = createContainer({ injectionMode: 'CLASSIC' }).register({
    clock: asClass(Clock).singleton(),
    store: asClass(Store).singleton(),
    mailer: asClass(Mailer).singleton(),
    task: asClass(AwilixTask).transient(),
  });
  return contender(() => container.resolve<Task>('task'));
}
