import type { DecoratorSpec, Preset } from '../format.js';
import { controller, handlerArgument, handlerRoles, needsController, onMethod } from '../nest-common/usage.js';

const unregistered = 'the handler is never registered';

const handler: DecoratorSpec = {
  ...onMethod(unregistered, {
    metadata: 'microservices:pattern',
    on: 'function',
    what: 'pattern',
    collision: 'only the top pattern is handled',
    loss: unregistered,
  }),
  roles: handlerRoles,
  requires: [needsController(unregistered)],
};

const argument = handlerArgument('a handler decorator such as @MessagePattern()');

export default {
  '@nestjs/microservices': {
    MessagePattern: { ...handler, emptyCall: false },
    EventPattern: { ...handler, emptyCall: false },
    GrpcMethod: handler,
    GrpcStreamCall: handler,
    GrpcStreamMethod: { ...handler, replaces: 'keeps-metadata' },
    GrpcService: controller,
    Payload: argument,
    Ctx: argument,
    Client: {
      targets: ['instance-field'],
      misplaced: 'no client is assigned',
      call: 'required',
      writes: [{ metadata: 'microservices:client', what: 'client configuration' }],
    },
  },
} satisfies Preset;
