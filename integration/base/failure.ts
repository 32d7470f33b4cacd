/** Something that stops a command and lies in no file of the user's. It is shown without a stack trace. */
export class Failure extends Error {
  readonly hint: string;

  constructor(message: string, hint: string) {
    super(message);
    this.hint = hint;
  }
}

/** A command line that cannot be read. */
export class UsageFailure extends Failure {}
