import { Module, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { OrdersController } from './orders.controller.js';
import { OvenModule } from './oven.js';

@Module({ imports: [OvenModule], controllers: [OrdersController] })
class AppModule {}

export async function start() {
  const app = await NestFactory.create(AppModule);
  app.useGlobalPipes(new ValidationPipe({ transform: true }));
  await app.listen(3000);
}
