/** Why an expression or a path failed. Whoever knows the place turns it into a VernalError. It never holds a value. */
export class ExpressionFault extends Error {
  readonly action: string | undefined;
  /** The Java member for which nothing is registered, if that is the reason. */
  readonly unregistered: string | undefined;

  constructor(reason: string, action?: string, unregistered?: string) {
    super(reason);
    this.action = action;
    this.unregistered = unregistered;
  }
}
