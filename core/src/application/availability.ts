import { ApplicationContext, ApplicationEvent, type ApplicationEventPublisher } from '../context/index.js';
import { ContextClosedEvent } from '../context/application-context.js';

/** Whether the application works, or should be restarted. */
export const LivenessState = { CORRECT: 'CORRECT', BROKEN: 'BROKEN' } as const;
export type LivenessState = keyof typeof LivenessState;

/** Whether the application should be sent requests. */
export const ReadinessState = { ACCEPTING_TRAFFIC: 'ACCEPTING_TRAFFIC', REFUSING_TRAFFIC: 'REFUSING_TRAFFIC' } as const;
export type ReadinessState = keyof typeof ReadinessState;

/**
 * The application's liveness or readiness has changed.
 *
 * @example
 * await AvailabilityChangeEvent.publish(context, ReadinessState.REFUSING_TRAFFIC);
 */
export class AvailabilityChangeEvent extends ApplicationEvent {
  readonly source: unknown;
  readonly state: LivenessState | ReadinessState;

  constructor(source: unknown, state: LivenessState | ReadinessState) {
    super();
    this.source = source;
    this.state = state;
  }

  static async publish(publisher: ApplicationEventPublisher, state: LivenessState | ReadinessState): Promise<void> {
    await publisher.publishEvent(new AvailabilityChangeEvent(publisher, state));
  }
}

/** A bean with the last published states: broken and refusing traffic until the start says otherwise. */
export class ApplicationAvailability {
  #liveness: LivenessState = LivenessState.BROKEN;
  #readiness: ReadinessState = ReadinessState.REFUSING_TRAFFIC;

  /** @internal */
  constructor(context: ApplicationContext) {
    // First, so that other listeners find the new state, and hear of the refusal before they hear of the close.
    const listener = {
      getOrder: () => Number.MIN_SAFE_INTEGER,
      onApplicationEvent: (event: object) => this.#follow(event, context),
    };
    context.addApplicationListener(listener);
  }

  get livenessState(): LivenessState {
    return this.#liveness;
  }

  get readinessState(): ReadinessState {
    return this.#readiness;
  }

  /** A child context's events arrive here too, and say nothing about this one. */
  #follow(event: object, context: ApplicationContext): Promise<void> | undefined {
    if (event instanceof ContextClosedEvent && event.context === context) {
      return AvailabilityChangeEvent.publish(context, ReadinessState.REFUSING_TRAFFIC);
    }
    if (!(event instanceof AvailabilityChangeEvent)) return undefined;
    const { source, state } = event;
    if (source instanceof ApplicationContext && source !== context) return undefined;
    if (state === 'CORRECT' || state === 'BROKEN') this.#liveness = state;
    else this.#readiness = state;
    return undefined;
  }
}
