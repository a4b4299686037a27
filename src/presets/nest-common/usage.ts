import { type DecoratorSpec, each, type Placement, type Preset, type Requirement, type Write } from '../format.js';

/** Roles of a decorator that makes Nest call a method, with its guards, pipes and decorated arguments. */
export const handlerRoles = ['nest:handler', 'nest:handler-host', 'nest:takes-arguments'];

/** It turns any method into a handler. */
const ownHandlers = { used: ['@nestjs/core#ExternalContextCreator'] };

export function needsHandler(add: string, consequence: string, role = 'nest:handler'): Requirement {
  return { role, on: 'member', add, consequence, unless: ownHandlers };
}

export function needsController(consequence: string): Requirement {
  return { role: 'nest:controller', on: 'class', add: '@Controller()', consequence };
}

export const onClass: DecoratorSpec = { targets: ['class'], call: 'required' };

/** Nest finds handlers among the methods of the prototype, and reads their metadata from the function. */
export function onMethod(misplaced: string, ...writes: Write[]): DecoratorSpec {
  return { targets: ['instance-method'], misplaced, call: 'required', writes };
}

/** Both sources are resolved, and the one that finishes last fills the argument. */
export const argumentSource: Write = {
  slot: 'nest:argument',
  wins: 'unknown',
  what: 'argument source',
  collision: 'only one of them supplies the argument',
};

export function handlerArgument(add: string, role?: string): DecoratorSpec {
  return {
    targets: ['instance-method-parameter'],
    misplaced: 'Nest never supplies the value',
    call: 'required',
    writes: [argumentSource],
    requires: [needsHandler(add, 'Nest never calls the method or supplies the argument', role)],
  };
}

/** `SetMetadata` throws on a getter or setter, which has no function to store on. */
export function customMetadata(key: string, stored: Pick<Write, 'value'> = {}): DecoratorSpec {
  return {
    targets: ['class', 'method', 'field'],
    misplaced: 'the metadata cannot be stored',
    call: 'required',
    writes: [{ metadata: key, on: 'function', what: 'metadata value', ...stored }],
  };
}

/** On a setter or accessor, Nest mistakes the descriptor for a parameter's index. */
const injectionSite: DecoratorSpec = { targets: ['constructor-parameter', 'instance-field'], call: 'required' };

export const inject: DecoratorSpec = {
  ...injectionSite,
  misplaced: 'nothing is injected',
  roles: ['nest:inject'],
  writes: [{ slot: 'nest:injection', what: 'token', collision: 'only the top token is injected' }],
};

const scope: Write[] = [
  { metadata: 'scope:options', what: 'scope', when: { given: ['0.scope'] } },
  {
    metadata: 'scope:options',
    resets: [],
    what: 'scope',
    collision: 'the top one, which gives no scope, erases that of the bottom one',
    when: { omitted: ['0.scope'] },
  },
];

export const controller: DecoratorSpec = {
  ...onClass,
  emptyCall: true,
  roles: ['nest:controller', 'nest:handler-host'],
  writes: [{ metadata: 'path', what: 'path prefix', collision: 'only the top path prefix is served' }, ...scope],
};

const unregistered = 'the route is never registered';
const routeWrite = {
  on: 'function',
  what: 'route',
  collision: 'only the top route is registered',
  loss: unregistered,
} as const;

function route(...writes: Write[]): DecoratorSpec {
  return {
    ...onMethod(unregistered, ...writes),
    emptyCall: true,
    roles: ['nest:route', ...handlerRoles],
    requires: [needsController(unregistered)],
  };
}

const mapping = [
  { metadata: 'path', ...routeWrite },
  { metadata: 'method', ...routeWrite },
];

/** `@Post()` above `@Sse()` is the usual way to stream from a POST, so they collide only where one loses what it gives. */
const routePart = { what: 'route', collision: routeWrite.collision };
const routePath: Write[] = [
  { ...routePart, slot: 'nest:path', value: '0', when: { given: ['0'] } },
  { ...routePart, slot: 'nest:path', resets: ['', '/'], when: { omitted: ['0'] } },
];
const verb = route(...mapping, ...routePath, { ...routePart, slot: 'nest:verb' });
const streamVerb: Write = { ...routePart, slot: 'nest:verb', resets: [], when: { omitted: ['1.method'] } };

const responseKind: Write = {
  slot: 'nest:response-kind',
  wins: 'unknown',
  what: 'kind of response',
  collision: 'only one of them shapes the response',
};

const anyRoute = 'a route decorator such as @Get()';

function routeOption(metadata: string, what: string, effect: string, ...more: Write[]): DecoratorSpec {
  return {
    ...onMethod(effect, { metadata, on: 'function', what, loss: effect }, ...more),
    requires: [{ role: 'nest:route', on: 'member', add: anyRoute, consequence: effect }],
  };
}

function enhancer(metadata: string, what: string): DecoratorSpec {
  const effect = `the ${what} never runs`;
  const placement = { targets: ['class', 'instance-method'], misplaced: effect, call: 'required' } satisfies Placement;
  return {
    ...placement,
    variants: [
      { ...placement, when: { targets: ['static-field'] }, misplaced: `the ${what} applies to the whole class` },
    ],
    writes: [{ metadata, on: 'function', repeat: 'append', what, loss: effect }],
    requires: [
      {
        ...needsHandler('a handler decorator such as @Get()', effect),
        when: { targets: ['instance-method'] },
      },
      {
        role: 'nest:handler-host',
        on: 'class',
        add: '@Controller(), @Resolver() or @WebSocketGateway()',
        consequence: effect,
        when: { targets: ['class'] },
        unless: ownHandlers,
      },
    ],
  };
}

const routeArgument = { ...handlerArgument(anyRoute), emptyCall: true };
const headerUnsent = 'the header is never sent';

export default {
  '@nestjs/common': {
    applyDecorators: { composes: true },
    createParamDecorator: { makes: { ...handlerArgument('a handler decorator such as @Get()'), emptyCall: true } },
    SetMetadata: customMetadata('{0}', { value: '1' }),

    Module: {
      ...onClass,
      roles: ['nest:module'],
      writes: ['imports', 'providers', 'controllers', 'exports'].map((list) => ({
        metadata: list,
        what: `list of ${list}`,
        when: { given: [`0.${list}`] },
      })),
    },
    Global: {
      ...onClass,
      requires: [
        {
          role: 'nest:module',
          on: 'class',
          add: '@Module()',
          consequence: 'nothing becomes global',
          // The class of a dynamic module works without @Module().
          unless: { property: 'module' },
        },
      ],
    },
    Controller: controller,
    Injectable: { ...onClass, emptyCall: true, writes: scope },
    Catch: {
      ...onClass,
      emptyCall: true,
      writes: [
        {
          metadata: '__filterCatchExceptions__',
          what: 'list of exceptions',
          collision: 'only the exceptions of the top one are caught',
        },
      ],
    },
    Dependencies: { ...onClass, writes: [{ metadata: 'design:paramtypes', what: 'list of dependencies' }] },

    Inject: inject,
    Optional: {
      ...injectionSite,
      misplaced: 'no dependency becomes optional',
      requires: [
        {
          role: 'nest:inject',
          on: 'member',
          add: '@Inject()',
          consequence: 'nothing is injected',
          when: { targets: ['instance-field'] },
        },
      ],
    },
    Bind: { targets: ['class', 'instance-method'], misplaced: 'no argument is supplied', call: 'required' },

    Get: route(...mapping, ...routePath),
    ...each('Post Put Patch Delete Options Head All Search QueryMethod RequestMapping', verb),
    ...each('Propfind Proppatch Mkcol Copy Move Lock Unlock', verb),
    Sse: route(
      { metadata: '__sse__', ...routeWrite, loss: 'no events are streamed' },
      ...routePath,
      streamVerb,
      responseKind,
    ),

    HttpCode: routeOption('__httpCode__', 'status code', 'the status code is never sent'),
    Version: routeOption('__version__', 'version', 'the version is never applied'),
    Redirect: routeOption('__redirect__', 'redirect', 'the redirect never happens', responseKind),
    Render: routeOption('__renderTemplate__', 'template', 'the template is never rendered', responseKind),
    Header: {
      ...routeOption('__headers__', 'header', headerUnsent),
      writes: [
        { metadata: '__headers__', on: 'function', repeat: 'append', what: 'header', loss: headerUnsent },
        { slot: 'nest:header:{0}', what: 'value of the header' },
      ],
    },
    SerializeOptions: {
      targets: ['class', 'instance-method'],
      misplaced: 'the serializer never sees the options',
      call: 'required',
      writes: [{ metadata: 'class_serializer:options', on: 'function', what: 'set of serializer options' }],
    },

    UseGuards: enhancer('__guards__', 'guard'),
    UseInterceptors: enhancer('__interceptors__', 'interceptor'),
    UsePipes: enhancer('__pipes__', 'pipe'),
    UseFilters: enhancer('__exceptionFilters__', 'filter'),

    ...each('Request Req Response Res Next Ip Session Headers HostParam SseSignal', routeArgument),
    ...each('Body RawBody Query Param UploadedFile UploadedFiles Cookies SignedCookies', routeArgument),
  },
} satisfies Preset;
