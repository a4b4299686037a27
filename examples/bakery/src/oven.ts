import { Injectable, Module } from '@nestjs/common';
import { Cron } from '@nestjs/schedule';

@Injectable()
export class Oven {
  bake(loaves: number) {
    return { loaves };
  }
}

@Injectable()
export class Cleaning {
  @Cron('0 4 * * *')
  sweep() {}
}

@Module({ providers: [Oven] })
export class OvenModule {}
