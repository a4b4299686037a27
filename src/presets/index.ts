import angular from './angular.js';
import classTransformer from './class-transformer.js';
import classValidator from './class-validator.js';
import type { Preset } from './format.js';
import inversify from './inversify.js';
import lit from './lit.js';
import mobx from './mobx.js';
import nestCommon from './nest-common.js';
import nestCore from './nest-core.js';
import nestEventEmitter from './nest-event-emitter.js';
import nestGraphql from './nest-graphql.js';
import nestMicroservices from './nest-microservices.js';
import nestSchedule from './nest-schedule.js';
import nestSwagger from './nest-swagger.js';
import nestTypeorm from './nest-typeorm.js';
import nestWebsockets from './nest-websockets.js';
import sequelizeTypescript from './sequelize-typescript.js';
import tsyringe from './tsyringe.js';
import typeGraphql from './type-graphql.js';
import typeorm from './typeorm.js';

export { frameworkKeys } from './nest-common.js';

export const presets: Preset = {
  ...angular,
  ...classTransformer,
  ...classValidator,
  ...inversify,
  ...lit,
  ...mobx,
  ...nestCommon,
  ...nestCore,
  ...nestEventEmitter,
  ...nestGraphql,
  ...nestMicroservices,
  ...nestSchedule,
  ...nestSwagger,
  ...nestTypeorm,
  ...nestWebsockets,
  ...sequelizeTypescript,
  ...tsyringe,
  ...typeGraphql,
  ...typeorm,
};
