/** Why an expression or a path failed. Whoever knows the place turns it into a VernalError. It never holds a value. */
export class ExpressionFault extends Error {
  readonly action: string | undefined;

  constructor(reason: string, action?: string) {
    super(reason);
    this.action = action;
  }
}
