import type { Preset } from '../format.js';
import { inject } from '../nest-common/usage.js';
import { withAsync } from '../wiring.js';

const model = (name: string): string[] => [`[{1.name}_]{${name}}Repository`];
const connection = ['{0.name}Connection', 'sequelize-typescript#Sequelize'];

export default {
  '@nestjs/sequelize': {
    InjectModel: { ...inject, injects: model('0.name') },
    InjectConnection: { ...inject, injects: connection },
    getModelToken: { token: model('0.name') },
    getConnectionToken: { token: connection },
    SequelizeModule: { module: {} },
    ...withAsync('SequelizeModule.forRoot', { provides: connection, global: true }),
    'SequelizeModule.forFeature': { module: { provides: model('0.*.name') } },
  },
} satisfies Preset;
