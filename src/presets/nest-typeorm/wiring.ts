import type { Preset } from '../format.js';

const repository = ['[{1}_]{0.name}Repository'];
const source = (name: string): string[] => [`{${name}}DataSource`, 'typeorm#DataSource'];
const manager = (name: string): string[] => [`{${name}}EntityManager`, 'typeorm#EntityManager'];
const provides = [...source('0.name'), ...manager('0.name'), 'typeorm#Connection'];

export default {
  '@nestjs/typeorm': {
    InjectRepository: { injects: repository },
    InjectDataSource: { injects: source('0') },
    InjectConnection: { injects: source('0') },
    InjectEntityManager: { injects: manager('0') },
    getRepositoryToken: { token: repository },
    getDataSourceToken: { token: source('0') },
    getConnectionToken: { token: source('0') },
    getEntityManagerToken: { token: manager('0') },
    TypeOrmModule: { module: {} },
    'TypeOrmModule.forRoot': { module: { provides, global: true } },
    'TypeOrmModule.forRootAsync': { module: { provides, global: true, options: '0' } },
    // A class that extends Repository is its own token.
    'TypeOrmModule.forFeature': { module: { provides: ['[{1}_]{0.*.name}Repository', '{0.*}'] } },
  },
} satisfies Preset;
