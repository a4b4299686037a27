import { each, type Preset } from '../format.js';
import { inEveryPackage } from './packages.js';

const [orm, manager, repository] = [
  '@mikro-orm/core#MikroORM',
  '@mikro-orm/core#EntityManager',
  '@mikro-orm/core#EntityRepository',
];
const named = ['0', '0.*'].flatMap((at) => [`{${at}.contextName}_MikroORM`, `{${at}.contextName}_EntityManager`]);
const provides = [orm, manager, ...named];
const ofEntity = ['{0.name}Repository[_{1}]'];

export default {
  // The module provides a driver's classes along with those of the core.
  ...inEveryPackage({
    MikroORM: { token: [orm] },
    ...each('EntityManager SqlEntityManager MongoEntityManager', { token: [manager] }),
    ...each('EntityRepository SqlEntityRepository MongoEntityRepository', { token: [repository] }),
  }),
  '@mikro-orm/nestjs': {
    InjectRepository: { injects: ofEntity },
    InjectEntityManager: { injects: ['{0}_EntityManager'] },
    InjectMikroORM: { injects: ['{0}_MikroORM'] },
    InjectMikroORMs: { injects: ['MikroORMs'] },
    getRepositoryToken: { token: ofEntity },
    getEntityManagerToken: { token: ['{0}_EntityManager'] },
    getMikroORMToken: { token: ['{0}_MikroORM'] },
    MikroOrmModule: { module: {} },
    'MikroOrmModule.forRoot': { module: { provides, global: true } },
    'MikroOrmModule.forRootAsync': { module: { provides, global: true, options: ['0', '0.*'] } },
    'MikroOrmModule.forMiddleware': { module: { provides: ['MikroORMs'], global: true } },
    'MikroOrmModule.forFeature': {
      module: {
        provides: [
          '{0.*.name}Repository[_{1}]',
          '{0.entities.*.name}Repository[_{0.contextName}][_{1}]',
          `extends ${repository}`,
        ],
      },
    },
  },
} satisfies Preset;
