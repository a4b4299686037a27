import type { Preset } from '../format.js';
import { configurable, exportsOf } from '../wiring.js';

const provides = exportsOf(
  '@nestjs/terminus',
  `HealthCheckService HealthIndicatorService DiskHealthIndicator FetchHealthIndicator
  GRPCHealthIndicator HttpHealthIndicator MemoryHealthIndicator MicroserviceHealthIndicator MikroOrmHealthIndicator
  MongooseHealthIndicator PrismaHealthIndicator SequelizeHealthIndicator TypeOrmHealthIndicator`,
);

export default { '@nestjs/terminus': configurable('TerminusModule.forRoot', { provides }) } satisfies Preset;
