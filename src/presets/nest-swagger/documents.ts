import type { Documents, Plugin } from '../documents.js';
import { type DecoratorSpec, each, type Preset } from '../format.js';
import { listedIn } from '../nest-common/plugins.js';
import { statuses } from './usage.js';

const plugin = { name: '@nestjs/swagger', listedIn };
const onModels: Plugin = { ...plugin, suffixes: ['.dto.ts', '.entity.ts'], option: 'dtoFileNameSuffix' };
const onControllers: Plugin = { ...plugin, suffixes: ['.controller.ts'], option: 'controllerFileNameSuffix' };

function documenting(subject: Documents['subject'], more: Partial<Documents>): DecoratorSpec {
  const schemas = 'schema content items oneOf anyOf allOf properties additionalProperties'.split(' ');
  return {
    documents: {
      subject,
      type: '0.type',
      list: '0.isArray',
      enum: '0.enum',
      schemas: schemas.map((name) => `0.${name}`),
      refersBy: ['getSchemaPath', 'refs'],
      ...more,
    },
  };
}

function property(required: Documents['required']): DecoratorSpec {
  return documenting('property', { name: '0.name', required, default: '0.default', plugin: onModels });
}

function response(status: number | string | undefined): DecoratorSpec {
  return documenting('response', { ...(status !== undefined && { status }), plugin: onControllers });
}

const shorthands = Object.entries(statuses).map(([name, code]): [string, DecoratorSpec] => [
  `Api${name}Response`,
  response(typeof code === 'number' ? code : undefined),
]);

export default {
  '@nestjs/swagger': {
    ApiProperty: property('0.required'),
    ApiResponseProperty: property('0.required'),
    ApiPropertyOptional: property(false),
    ApiResponse: response('0.status'),
    ...Object.fromEntries(shorthands),
    ApiBody: documenting('body', {}),
    ApiQuery: documenting('query', { name: '0.name' }),
    ApiParam: documenting('path', { name: '0.name' }),
  },
  // A string that these check may be documented as what it spells.
  'class-validator': each('IsNumberString IsBooleanString IsDecimal IsPort', { roles: ['spelled-value'] }),
} satisfies Preset;
