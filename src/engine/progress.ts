/** The share of a check that is done: a step for each file to gather, and one for each file that is asked for. */
export class Progress {
  private readonly gathered = new Set<string>();
  private readonly done = new Set<string>();

  constructor(
    private readonly members: number,
    private readonly asked: { size: number; has(file: string): boolean },
    private readonly report: (share: number) => void,
  ) {}

  readonly step = (file: string, isDone: boolean): void => {
    this.gathered.add(file);
    if (isDone && this.asked.has(file)) this.done.add(file);
    this.report(Math.min(1, (this.gathered.size + this.done.size) / (this.members + this.asked.size)));
  };
}
