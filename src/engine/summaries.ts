import type { Observation, Tracker } from '../files/tracker.js';
import type { Ledger } from './ledger.js';

/**
 * What one file needs to know of another's export, kept as JSON. Whoever used a summary rests on its value and not on
 * that file's text, so most edits of a class spare the modules that list it and the classes that inject it.
 */
export class Summaries {
  private readonly observations = new Map<string, Observation>();

  constructor(
    private readonly ledger: Ledger,
    private readonly tracker: Tracker,
    private readonly summarize: (subject: string) => unknown,
  ) {}

  of(subject: string): unknown {
    const observation = this.observe(subject);
    this.tracker.use(observation);
    return JSON.parse(observation.value);
  }

  /** The ledger must have dropped those whose own inputs have changed. */
  holds({ subject, value }: Observation): boolean {
    try {
      return this.observe(subject).value === value;
    } catch {
      // The file that needs it is analysed again, and reports the failure.
      return false;
    }
  }

  private observe(subject: string): Observation {
    let observation = this.observations.get(subject);
    if (!observation) {
      const { summaries } = this.ledger.records;
      const summary =
        summaries.get(subject) ?? this.tracker.track(() => JSON.stringify(this.summarize(subject) ?? null));
      summaries.set(subject, summary);
      this.observations.set(subject, (observation = { kind: 'summary', subject, value: summary.value }));
    }
    return observation;
  }
}
