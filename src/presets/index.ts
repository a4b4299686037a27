import angular from './angular/usage.js';
import classTransformer from './class-transformer/usage.js';
import classTransformerValidation from './class-transformer/validation.js';
import classValidator from './class-validator/usage.js';
import classValidatorValidation from './class-validator/validation.js';
import type { Preset } from './format.js';
import inversifyReflects from './inversify/reflects.js';
import graphql from './graphql-js/yields.js';
import inversify from './inversify/usage.js';
import { legacyOnly } from './legacy.js';
import litBuild from './lit/build.js';
import lit from './lit/usage.js';
import litYields from './lit/yields.js';
import mikroOrmNames from './mikro-orm/names.js';
import mikroOrmTypes from './mikro-orm/types.js';
import mikroOrmReflects from './mikro-orm/reflects.js';
import mikroOrm from './mikro-orm/usage.js';
import mikroOrmWiring from './mikro-orm/wiring.js';
import mikroOrmYields from './mikro-orm/yields.js';
import mobxActivation from './mobx/activation.js';
import mobxBuild from './mobx/build.js';
import mobx from './mobx/usage.js';
import nestAxiosWiring from './nest-axios/wiring.js';
import nestBullWiring from './nest-bull/wiring.js';
import nestCacheManagerWiring from './nest-cache-manager/wiring.js';
import nestCommonReflects from './nest-common/reflects.js';
import nestCommonResponds from './nest-common/responds.js';
import nestCommon from './nest-common/usage.js';
import nestCommonWiring from './nest-common/wiring.js';
import nestCommunityWiring from './nest-community/wiring.js';
import nestConfigWiring from './nest-config/wiring.js';
import nestCore from './nest-core/usage.js';
import nestCqrsWiring from './nest-cqrs/wiring.js';
import nestElasticsearchWiring from './nest-elasticsearch/wiring.js';
import nestEventEmitter from './nest-event-emitter/usage.js';
import nestEventEmitterWiring from './nest-event-emitter/wiring.js';
import nestGraphqlReflects from './nest-graphql/reflects.js';
import nestGraphql from './nest-graphql/usage.js';
import nestGraphqlWiring from './nest-graphql/wiring.js';
import nestGraphqlYields from './nest-graphql/yields.js';
import nestGraphqlValidation from './nest-graphql/validation.js';
import nestJwtWiring from './nest-jwt/wiring.js';
import nestMappedTypes from './nest-mapped-types/types.js';
import nestMicroservices from './nest-microservices/usage.js';
import nestMicroservicesWiring from './nest-microservices/wiring.js';
import nestMongooseTypes from './nest-mongoose/types.js';
import nestMongooseReflects from './nest-mongoose/reflects.js';
import nestMongoose from './nest-mongoose/usage.js';
import nestMongooseWiring from './nest-mongoose/wiring.js';
import nestMongooseYields from './nest-mongoose/yields.js';
import nestPassportWiring from './nest-passport/wiring.js';
import nestPlatformExpressWiring from './nest-platform-express/wiring.js';
import nestSchedule from './nest-schedule/usage.js';
import nestScheduleWiring from './nest-schedule/wiring.js';
import nestSequelizeWiring from './nest-sequelize/wiring.js';
import nestServeStaticWiring from './nest-serve-static/wiring.js';
import nestSwaggerDocuments from './nest-swagger/documents.js';
import nestSwagger from './nest-swagger/usage.js';
import nestSwaggerValidation from './nest-swagger/validation.js';
import nestTerminusWiring from './nest-terminus/wiring.js';
import nestThrottlerWiring from './nest-throttler/wiring.js';
import nestTypeorm from './nest-typeorm/usage.js';
import nestTypeormWiring from './nest-typeorm/wiring.js';
import nestWebsockets from './nest-websockets/usage.js';
import nestWebsocketsWiring from './nest-websockets/wiring.js';
import rxjs from './rxjs/types.js';
import sequelizeNames from './sequelize-typescript/names.js';
import sequelizeTypescriptReflects from './sequelize-typescript/reflects.js';
import sequelizeTypescriptBuild from './sequelize-typescript/build.js';
import sequelizeTypescript from './sequelize-typescript/usage.js';
import tsoa from './tsoa/usage.js';
import sequelizeYields from './sequelize-typescript/yields.js';
import tsyringeReflects from './tsyringe/reflects.js';
import tsyringe from './tsyringe/usage.js';
import typeGraphqlReflects from './type-graphql/reflects.js';
import typeGraphql from './type-graphql/usage.js';
import typeGraphqlYields from './type-graphql/yields.js';
import typeGraphqlValidation from './type-graphql/validation.js';
import typediReflects from './typedi/reflects.js';
import typedi from './typedi/usage.js';
import typeormNames from './typeorm/names.js';
import typeormTypes from './typeorm/types.js';
import typeormReflects from './typeorm/reflects.js';
import typeorm from './typeorm/usage.js';
import typeormYields from './typeorm/yields.js';

/** A library has a file for each subject. Their fields add up, and so do their lists. */
function merge(...files: Preset[]): Preset {
  const all: Record<string, Record<string, Record<string, unknown>>> = {};
  for (const [module, specs] of files.flatMap(Object.entries<Preset[string]>)) {
    for (const [name, spec] of Object.entries(specs)) {
      const merged = ((all[module] ??= {})[name] ??= {});
      for (const [field, value] of Object.entries(spec))
        merged[field] = Array.isArray(merged[field]) ? merged[field].concat(value) : value;
    }
  }
  return all;
}

const described = merge(
  angular,
  classTransformer,
  classTransformerValidation,
  classValidator,
  classValidatorValidation,
  graphql,
  inversify,
  inversifyReflects,
  lit,
  litYields,
  litBuild,
  mikroOrm,
  mikroOrmWiring,
  mikroOrmYields,
  mikroOrmReflects,
  mikroOrmTypes,
  mikroOrmNames,
  mobx,
  mobxBuild,
  mobxActivation,
  nestAxiosWiring,
  nestBullWiring,
  nestCacheManagerWiring,
  nestCommon,
  nestCommonResponds,
  nestCommonReflects,
  nestCommonWiring,
  nestCommunityWiring,
  nestConfigWiring,
  nestCore,
  nestCqrsWiring,
  nestElasticsearchWiring,
  nestEventEmitter,
  nestEventEmitterWiring,
  nestGraphql,
  nestGraphqlWiring,
  nestGraphqlYields,
  nestGraphqlValidation,
  nestGraphqlReflects,
  nestJwtWiring,
  nestMappedTypes,
  nestMicroservices,
  nestMicroservicesWiring,
  nestMongoose,
  nestMongooseWiring,
  nestMongooseYields,
  nestMongooseReflects,
  nestMongooseTypes,
  nestPassportWiring,
  nestPlatformExpressWiring,
  nestSchedule,
  nestScheduleWiring,
  nestSequelizeWiring,
  nestServeStaticWiring,
  nestSwagger,
  nestSwaggerDocuments,
  nestSwaggerValidation,
  nestTerminusWiring,
  nestThrottlerWiring,
  nestTypeorm,
  nestTypeormWiring,
  nestWebsockets,
  nestWebsocketsWiring,
  rxjs,
  sequelizeTypescript,
  sequelizeYields,
  sequelizeTypescriptBuild,
  sequelizeNames,
  sequelizeTypescriptReflects,
  tsoa,
  tsyringe,
  tsyringeReflects,
  typeGraphql,
  typeGraphqlYields,
  typeGraphqlValidation,
  typeGraphqlReflects,
  typedi,
  typediReflects,
  typeorm,
  typeormReflects,
  typeormNames,
  typeormTypes,
  typeormYields,
);

export const presets: Preset = merge(described, legacyOnly(described));
