import type { Preset } from '../format.js';
import { discovered, amongProviders } from '../nest-common/wiring.js';
import { configurable, exportsOf } from '../wiring.js';

const provides = exportsOf('@nestjs/cqrs', 'CommandBus QueryBus EventBus UnhandledExceptionBus EventPublisher');

export default {
  '@nestjs/cqrs': {
    CommandHandler: discovered('executing its command throws'),
    QueryHandler: discovered('executing its query throws'),
    EventsHandler: discovered('its events are never handled'),
    Saga: {
      targets: ['instance-field', 'instance-method', 'instance-getter', 'instance-accessor'],
      misplaced: 'the saga never runs',
      call: 'required',
      ...amongProviders('the saga never runs'),
    },
    ...configurable('CqrsModule.forRoot', { provides, global: true }),
  },
} satisfies Preset;
