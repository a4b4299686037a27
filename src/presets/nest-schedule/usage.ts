import type { Preset } from '../format.js';
import { onMethod } from '../nest-common/usage.js';

const unscheduled = 'the job is never scheduled';

const job = onMethod(unscheduled, {
  metadata: 'SCHEDULER_TYPE',
  on: 'function',
  what: 'schedule',
  collision: 'only the top schedule runs',
  loss: unscheduled,
});

export default { '@nestjs/schedule': { Cron: job, Interval: job, Timeout: job } } satisfies Preset;
