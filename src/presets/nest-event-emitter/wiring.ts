import { each, type Preset } from '../format.js';
import { anywhere } from '../nest-common/wiring.js';
import { exportsOf, withAsync } from '../wiring.js';

const emitter = { token: ['@nestjs/event-emitter#EventEmitter2'] };
const provides = exportsOf('@nestjs/event-emitter', 'EventEmitter2 EventEmitterReadinessWatcher');

export default {
  '@nestjs/event-emitter': {
    OnEvent: anywhere('the listener is never called', '@nestjs/event-emitter#EventEmitter2'),
    EventEmitterModule: { module: {} },
    ...withAsync('EventEmitterModule.forRoot', { provides, global: '!0.global' }),
  },
  eventemitter2: each('EventEmitter2 default', emitter),
} satisfies Preset;
