import type { Preset } from '../format.js';
import { inject } from '../nest-common/usage.js';
import { discovered } from '../nest-common/wiring.js';

const queue = (name: string): string[] => [`BullQueue_{${name}=default}`];
const flow = (name: string): string[] => [`BullFlowProducer_{${name}=default}`];

const shared = {
  InjectQueue: { ...inject, injects: queue('0') },
  Processor: discovered('its jobs are never processed'),
  getQueueToken: { token: queue('0') },
  BullModule: { module: {} },
  'BullModule.forRoot': { module: {} },
  'BullModule.forRootAsync': { module: { provides: ['{*.useClass}'], global: true as const, options: '*' } },
  'BullModule.registerQueue': { module: { provides: queue('*.name') } },
  'BullModule.registerQueueAsync': { module: { provides: queue('*.name'), options: '*' } },
};

export default {
  '@nestjs/bull': shared,
  '@nestjs/bull-shared': { getQueueToken: shared.getQueueToken },
  '@nestjs/bullmq': {
    ...shared,
    InjectFlowProducer: { ...inject, injects: flow('0') },
    QueueEventsListener: discovered('its listeners are never called'),
    getFlowProducerToken: { token: flow('0') },
    'BullModule.registerFlowProducer': { module: { provides: flow('*.name') } },
    'BullModule.registerFlowProducerAsync': { module: { provides: flow('*.name'), options: '*' } },
  },
} satisfies Preset;
