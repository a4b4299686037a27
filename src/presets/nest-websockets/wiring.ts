import type { Preset } from '../format.js';
import { amongProviders } from '../nest-common/wiring.js';

export default { '@nestjs/websockets': { WebSocketGateway: amongProviders('it never listens') } } satisfies Preset;
