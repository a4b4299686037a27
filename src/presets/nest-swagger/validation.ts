import { each, type Preset } from '../format.js';

export default {
  '@nestjs/swagger': each('ApiProperty ApiPropertyOptional', { offers: { omitted: ['0.readOnly'] } }),
} satisfies Preset;
