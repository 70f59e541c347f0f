interface Step<State> {
  label: string;
  state: State;
}

/** States share their unchanged parts, so a step costs little; the bound keeps a week-long session finite. */
const MAX_STEPS = 1000;

/** The present state, and the ways back and forward from it. */
export class History<State> {
  private readonly past: Step<State>[] = [];
  private future: Step<State>[] = [];

  constructor(public present: State) {}

  get undoLabel(): string | null {
    return this.past.at(-1)?.label ?? null;
  }

  get redoLabel(): string | null {
    return this.future.at(-1)?.label ?? null;
  }

  /** With `amend`, the change joins the last step, as the keystrokes of one note do. */
  push(state: State, label: string, amend = false): void {
    if (!amend || this.past.length === 0) this.past.push({ label, state: this.present });
    if (this.past.length > MAX_STEPS) this.past.shift();
    this.present = state;
    this.future = [];
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Step<State>[], to: Step<State>[]): void {
    const step = from.pop();
    if (!step) return;
    to.push({ label: step.label, state: this.present });
    this.present = step.state;
  }
}
