import type { Preset } from '../format.js';

const model = (name: string): string => `[{1}Connection/]{${name}}Model`;
const connection = (name: string): string[] => [`{${name}=Database}Connection`];
const models = [model('0.*.name'), model('0.*.discriminators.*.name')];

export default {
  '@nestjs/mongoose': {
    InjectModel: { injects: [model('0')] },
    InjectConnection: { injects: connection('0') },
    getModelToken: { token: [model('0')] },
    getConnectionToken: { token: connection('0') },
    MongooseModule: { module: {} },
    'MongooseModule.forRoot': { module: { provides: connection('1.connectionName'), global: true } },
    'MongooseModule.forRootAsync': { module: { provides: connection('0.connectionName'), global: true, options: '0' } },
    'MongooseModule.forFeature': { module: { provides: models } },
    'MongooseModule.forFeatureAsync': { module: { provides: models, options: '0.*' } },
  },
} satisfies Preset;
