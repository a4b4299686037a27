import type { Preset } from '../format.js';

const clients = { provides: ['{0.*.name}', '{0.clients.*.name}'], global: '0.isGlobal' };

export default {
  '@nestjs/microservices': {
    ClientsModule: { module: {} },
    'ClientsModule.register': { module: clients },
    'ClientsModule.registerAsync': {
      module: {
        ...clients,
        provides: [...clients.provides, '{0.*.useClass}', '{0.clients.*.useClass}'],
        options: ['0.*', '0.clients.*'],
      },
    },
  },
} satisfies Preset;
