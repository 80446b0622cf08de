/** The base of Vernal's events. Yours need not extend it. */
export abstract class ApplicationEvent {
  readonly timestamp = Date.now();
}
