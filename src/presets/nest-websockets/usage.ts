import type { Preset, Requirement } from '../format.js';
import { handlerArgument, handlerRoles, onClass, onMethod } from '../nest-common/usage.js';

const unhandled = 'the message is never handled';
const unassigned = 'the server is never assigned';

function needsGateway(consequence: string): Requirement {
  return { role: 'nest:gateway', on: 'class', add: '@WebSocketGateway()', consequence };
}

const argument = handlerArgument('@SubscribeMessage()');

export default {
  '@nestjs/websockets': {
    WebSocketGateway: {
      ...onClass,
      roles: ['nest:gateway', 'nest:handler-host'],
      writes: [{ metadata: 'websockets:gateway_options', what: 'gateway', collision: 'only the top gateway listens' }],
    },
    WebSocketServer: {
      targets: ['instance-field'],
      misplaced: unassigned,
      call: 'required',
      requires: [needsGateway(unassigned)],
    },
    SubscribeMessage: {
      ...onMethod(unhandled, {
        metadata: 'message',
        on: 'function',
        what: 'subscription',
        collision: 'only the top message is handled',
        loss: unhandled,
      }),
      roles: handlerRoles,
      requires: [needsGateway(unhandled)],
    },
    MessageBody: argument,
    ConnectedSocket: argument,
    Ack: argument,
  },
} satisfies Preset;
