import type { Preset } from '../format.js';

const mapped = {
  PartialType: { maps: 'partial' },
  PickType: { maps: 'pick' },
  OmitType: { maps: 'omit' },
  IntersectionType: { maps: 'intersection' },
} as const;

export default {
  '@nestjs/mapped-types': mapped,
  '@nestjs/swagger': mapped,
  '@nestjs/graphql': mapped,
} satisfies Preset;
