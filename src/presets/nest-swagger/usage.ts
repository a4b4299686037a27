import type { Condition, DecoratorSpec, Preset, Write } from '../format.js';
import { needsHandler, onClass, onMethod } from '../nest-common/usage.js';

/** Each has a shorthand, such as `ApiNotFoundResponse`. */
export const statuses = {
  Continue: 100,
  SwitchingProtocols: 101,
  Processing: 102,
  Earlyhints: 103,
  Ok: 200,
  Created: 201,
  Accepted: 202,
  NonAuthoritativeInformation: 203,
  NoContent: 204,
  ResetContent: 205,
  PartialContent: 206,
  Ambiguous: 300,
  MovedPermanently: 301,
  Found: 302,
  SeeOther: 303,
  NotModified: 304,
  TemporaryRedirect: 307,
  PermanentRedirect: 308,
  BadRequest: 400,
  Unauthorized: 401,
  PaymentRequired: 402,
  Forbidden: 403,
  NotFound: 404,
  MethodNotAllowed: 405,
  NotAcceptable: 406,
  ProxyAuthenticationRequired: 407,
  RequestTimeout: 408,
  Conflict: 409,
  Gone: 410,
  LengthRequired: 411,
  PreconditionFailed: 412,
  PayloadTooLarge: 413,
  UriTooLong: 414,
  UnsupportedMediaType: 415,
  RequestedRangeNotSatisfiable: 416,
  ExpectationFailed: 417,
  IAmATeapot: 418,
  Misdirected: 421,
  UnprocessableEntity: 422,
  FailedDependency: 424,
  PreconditionRequired: 428,
  TooManyRequests: 429,
  InternalServerError: 500,
  NotImplemented: 501,
  BadGateway: 502,
  ServiceUnavailable: 503,
  GatewayTimeout: 504,
  HttpVersionNotSupported: 505,
  Default: 'default',
};

const undocumented = 'it never reaches the API document';

/** Swagger adds to what is under its keys. What a repeat can still lose is listed in slots beside this write. */
function stored(key: string, what: string): Write {
  return { metadata: `swagger/${key}`, on: 'function', repeat: 'append', what, loss: undocumented };
}

/** Options are merged one by one, so a value is lost only when both decorators give it. */
function options(slot: string, names: string[], when?: Condition): Write[] {
  return names.map((name) => ({
    slot: `swagger:${slot}:${name}`,
    what: `'${name}' option`,
    collision: `only the top '${name}' option is documented`,
    when: { ...when, given: [`0.${name}`] },
  }));
}

/** This option is written even when it is left out. */
function erased(slot: string, name: string): Write {
  return {
    slot: `swagger:${slot}:${name}`,
    resets: [],
    what: `'${name}' option`,
    collision: `the top one, which gives no '${name}', erases that of the bottom one`,
    when: { omitted: [`0.${name}`, '1'] },
  };
}

const needsRoute = needsHandler('a route decorator such as @Get()', undocumented);

function onRouteOrController(...writes: Write[]): DecoratorSpec {
  return {
    targets: ['class', 'instance-method'],
    misplaced: undocumented,
    call: 'required',
    writes,
    requires: [{ ...needsRoute, when: { ...needsRoute.when, targets: ['instance-method'] } }],
  };
}

/** A second argument is `{ overrideExisting }`, with which the author has chosen the winner. */
const noChosenWinner: Condition = { omitted: ['1'] };

function response(status: string): DecoratorSpec {
  return onRouteOrController(
    stored('apiResponse', 'response'),
    ...options(`response:${status}`, ['type', 'schema', 'content', 'headers', 'links', 'example'], noChosenWinner),
    erased(`response:${status}`, 'type'),
    {
      slot: `swagger:response:${status}`,
      what: 'response',
      collision: 'only the top response for this status is documented',
      when: { ...noChosenWinner, versions: '<11.3.0' },
    },
  );
}

function list(key: string, what: string): DecoratorSpec {
  return onRouteOrController(stored(key, what), {
    slot: `swagger:${key}`,
    what,
    when: { targets: ['class'], versions: '<=8.0.1' },
  });
}

/** Of two parameters with one name and location, the document lists the first that was applied. */
function listedOnce(slot: string, what: string): Write {
  return { slot: `swagger:${slot}`, wins: 'bottom', what, collision: `only the bottom ${what} is documented` };
}

function parameter(slot: string, what: string): DecoratorSpec {
  return onRouteOrController(stored('apiParameters', what), listedOnce(slot, what));
}

/** On a class, headers go under a key of their own, and all of them are kept. */
const onRoute: Condition = { targets: ['instance-method'] };
const headers: Write = { ...stored('apiParameters', 'header'), when: onRoute };

const security = onRouteOrController(stored('apiSecurity', 'security requirement'));

const property: DecoratorSpec = {
  targets: ['instance-property', 'instance-method'],
  misplaced: 'the property never reaches the schema',
  notBeside: 'nest:handler',
  call: 'required',
  writes: options('property', 'type enum name description example format default pattern minimum maximum'.split(' ')),
};

export default {
  '@nestjs/swagger': {
    ApiProperty: property,
    ApiPropertyOptional: property,
    ApiResponseProperty: property,
    ApiHideProperty: { call: 'required' },
    ApiSchema: {
      ...onClass,
      misplaced: undocumented,
      emptyCall: false,
      writes: [{ slot: 'swagger:schema', what: 'schema definition' }],
    },

    ApiOperation: {
      ...onMethod(
        undocumented,
        stored('apiOperation', 'operation'),
        ...options('operation', ['summary', 'description', 'operationId', 'tags'], noChosenWinner),
        erased('operation', 'summary'),
      ),
      requires: [needsRoute],
    },
    ApiWebhook: onMethod(undocumented, { ...stored('apiWebhook', 'webhook name'), repeat: 'overwrite' }),
    ApiIncludeEndpoint: onMethod(undocumented, stored('apiIncludeEndpoint', 'inclusion')),
    ApiExcludeEndpoint: onMethod('no route is hidden', {
      ...stored('apiExcludeEndpoint', 'exclusion'),
      loss: 'the route appears in the API document',
    }),
    ApiExcludeController: { ...onClass, misplaced: 'no route is hidden' },
    ApiDefaultGetter: onMethod(undocumented),
    ApiLink: onMethod(undocumented),

    ApiResponse: response('{0.status=default}'),
    ...Object.fromEntries(Object.entries(statuses).map(([name, code]) => [`Api${name}Response`, response(`${code}`)])),

    ApiBody: parameter('body', 'request body'),
    ApiParam: parameter('path:{0.name}', 'path parameter'),
    ApiQuery: parameter('query:{0.name}', 'query parameter'),
    ApiHeader: onRouteOrController(headers, { ...listedOnce('header:{0.name}', 'header'), when: onRoute }),
    ApiHeaders: onRouteOrController(headers),

    ApiTags: list('apiUseTags', 'list of tags'),
    ApiConsumes: list('apiConsumes', 'list of media types'),
    ApiProduces: list('apiProduces', 'list of media types'),
    ApiCallbacks: list('apiCallbacks', 'list of callbacks'),
    // Its models are documented from any method of a controller.
    ApiExtraModels: { ...onRouteOrController(stored('apiExtraModels', 'list of models')), requires: [] },
    ApiExtension: onRouteOrController(stored('apiExtension', 'extension'), {
      slot: 'swagger:extension:{0}',
      // It was the top one up to 11.2.0, and is the bottom one in 11.2.6.
      wins: 'unknown',
      what: 'extension',
      collision: 'only one of the values is documented',
    }),

    ApiSecurity: security,
    ApiBasicAuth: security,
    ApiBearerAuth: security,
    ApiCookieAuth: security,
    ApiOAuth2: security,
  },
} satisfies Preset;
