import { IsString, Length } from 'class-validator';

export class Address {
  @Length(5, 5) postcode!: string;
}

export class OrderDto {
  @IsString() loaves!: number;
  address!: Address;
}
