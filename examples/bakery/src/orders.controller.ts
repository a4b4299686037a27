import { Body, Controller, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import { OrderDto } from './order.dto.js';
import { Oven } from './oven.js';

@Controller('orders')
export class OrdersController {
  constructor(private readonly oven: Oven) {}

  @Post()
  @ApiOkResponse()
  place(@Body() order: OrderDto) {
    return this.oven.bake(order.loaves);
  }

  @Get(':id')
  one(@Param('orderId') id: string) {
    return { id };
  }

  @Get('today')
  today() {
    return [];
  }

  @Patch(':id')
  change(@Body() changes: Partial<OrderDto>) {
    return changes;
  }
}
