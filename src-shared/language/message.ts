/** A sentence that is not in any language yet. It is plain data, so it can be kept, and sent to a page. */
export interface Message {
  /** Its English, in ICU's message format. */
  readonly id: string;
  readonly values?: Values;
}

/** Text that is the same in every language, a message, or several sentences in a row. */
export type Wording = string | Message | readonly Wording[];

export type Values = Readonly<Record<string, Wording | number>>;

/** A message for later: in a table, an error or a verdict. `say` puts it into words. */
export function msg(id: string, values?: Values): Message {
  return values ? { id, values } : { id };
}

/** A message of a table, with the values that are known only now. */
export function fill(message: Message, values: Values): Message {
  return { id: message.id, values: { ...message.values, ...values } };
}

/** A few things in a row, without an "and". */
export function listOf([head = '', ...rest]: readonly Wording[]): Wording {
  return rest.reduce((first, next) => msg('{first}, {next}', { first, next }), head);
}
