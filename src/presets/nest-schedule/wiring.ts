import { each, type Preset } from '../format.js';
import { anywhere } from '../nest-common/wiring.js';
import { withAsync } from '../wiring.js';

const registry = '@nestjs/schedule#SchedulerRegistry';

export default {
  '@nestjs/schedule': {
    ...each('Cron Interval Timeout', anywhere('the job is never scheduled', registry)),
    ScheduleModule: { module: {} },
    ...withAsync('ScheduleModule.forRoot', { provides: [registry], global: true }),
  },
} satisfies Preset;
