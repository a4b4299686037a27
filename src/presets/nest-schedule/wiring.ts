import { each, type Preset } from '../format.js';
import { anywhere } from '../nest-common/wiring.js';
import { withAsync } from '../wiring.js';

export default {
  '@nestjs/schedule': {
    ...each('Cron Interval Timeout', anywhere('the job is never scheduled')),
    ScheduleModule: { module: {} },
    ...withAsync('ScheduleModule.forRoot', { provides: ['@nestjs/schedule#SchedulerRegistry'], global: true }),
  },
} satisfies Preset;
