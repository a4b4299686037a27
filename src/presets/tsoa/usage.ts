import { type DecoratorSpec, each, type Preset, type Requirement, type TargetName, type Write } from '../format.js';

// Only @Middlewares does anything at run time. The generator reads the others from the source.

const stops = "tsoa's generator stops with an error";
const once = (slot: string, what: string): Write => ({ slot: `tsoa:${slot}`, repeat: 'throw', what, collision: stops });
const several = (write: Write): Write => ({ ...write, repeat: 'merge' });

const inController: Requirement = {
  role: 'tsoa:controller',
  on: 'class',
  inherited: false,
  add: '@Route()',
  consequence: 'no route is generated',
};

const onRoute: Requirement = {
  role: 'tsoa:route',
  on: 'member',
  add: 'a route decorator such as @Get()',
  consequence: 'tsoa never reads it',
};

const ignored = { misplaced: 'tsoa ignores it', call: 'required' } satisfies DecoratorSpec;
const onMethod: DecoratorSpec = { ...ignored, targets: ['instance-method'], requires: [onRoute] };
const onClassOrMethod: DecoratorSpec = {
  ...ignored,
  targets: ['class', 'instance-method'],
  requires: [
    { ...inController, consequence: onRoute.consequence, when: { targets: ['class'] } },
    { ...onRoute, when: { targets: ['method'] } },
  ],
};

const onModel: TargetName[] = ['class', 'constructor-parameter', 'instance-field', 'instance-method'];

/** The generator goes by the name, so one that needs no arguments works uncalled, except on a class or a field. */
const bare = (spec: DecoratorSpec): DecoratorSpec => ({
  ...spec,
  emptyCall: true,
  variants: [{ when: { targets: ['method', 'parameter'] }, call: 'optional' }],
});

const source: Write = {
  slot: 'tsoa:source',
  what: 'source',
  collision: 'only the first one fills the parameter',
};
const parameter = (...exclusive: Write[]): DecoratorSpec => ({
  targets: ['instance-method-parameter'],
  misplaced: 'nothing is passed there',
  writes: [source, ...exclusive.map((write): Write => ({ ...write, on: 'member' }))],
  requires: [onRoute],
});

/** The parts of a form go with each other, and none goes with a body. */
const formParts = ['FormField', 'UploadedFile', 'UploadedFiles'];
const bodyOr = (part: string): Write => once(`body-or-${part}`, 'body');
const query = once('query', 'query');
const security = once('security', 'security');

const decorators: Preset[string] = {
  Route: {
    targets: ['class'],
    misplaced: inController.consequence,
    call: 'required',
    emptyCall: true,
    writes: [once('controller', 'path prefix')],
    roles: ['tsoa:controller'],
  },
  ...each<DecoratorSpec>('Get Post Put Patch Delete Head Options', {
    targets: ['instance-method'],
    misplaced: 'the route is never served',
    writes: [once('route', 'route')],
    roles: ['tsoa:route'],
    requires: [inController],
  }),

  Security: { ...onClassOrMethod, writes: [several(security)] },
  NoSecurity: bare({
    ...onClassOrMethod,
    // Two on a class are accepted.
    writes: [
      { ...several(security), when: { targets: ['class'] } },
      { ...security, when: { targets: ['method'] } },
    ],
  }),
  // A controller inherits the middlewares of its base class.
  Middlewares: {
    ...ignored,
    targets: ['class', 'instance-method'],
    misplaced: 'the middleware never runs',
    writes: [
      {
        slot: 'tsoa:middlewares',
        on: 'function',
        repeat: 'append',
        what: 'middleware',
        loss: 'the middleware never runs',
      },
    ],
    requires: [{ ...onRoute, consequence: 'the middleware never runs', when: { targets: ['method'] } }],
  },
  Tags: { ...onClassOrMethod, writes: [once('tags', 'list of tags')] },
  ...each('Response Produces', onClassOrMethod),
  SuccessResponse: { ...onMethod, writes: [once('success', 'response')] },
  OperationId: { ...onMethod, writes: [once('operation-id', 'operation id')] },
  Consumes: { ...onMethod, writes: [once('consumes', 'media type')] },
  Hidden: bare({
    ...onClassOrMethod,
    targets: ['class', 'instance-method', 'instance-method-parameter'],
    writes: [once('hidden', 'flag')],
  }),

  // These also describe a model and its properties.
  Deprecated: bare({
    ...ignored,
    targets: [...onModel, 'instance-method-parameter'],
    writes: [{ ...once('deprecated', 'flag'), when: { targets: ['method'] } }],
  }),
  Example: {
    ...ignored,
    targets: onModel,
    writes: [{ slot: 'tsoa:example', what: 'example', when: { targets: ['class', 'constructor-parameter', 'field'] } }],
  },
  Extension: { ...ignored, targets: ['constructor-parameter', 'instance-field', 'instance-method'] },

  ...each('Path Header Request RequestProp Res Inject', parameter()),
  Query: parameter(several(query)),
  Queries: parameter(query),
  Body: parameter(...formParts.map(bodyOr)),
  BodyProp: parameter(...formParts.map(bodyOr).map(several)),
  ...Object.fromEntries(formParts.map((part) => [part, parameter(several(bodyOr(part)))])),
};

export default { tsoa: decorators, '@tsoa/runtime': decorators } satisfies Preset;
