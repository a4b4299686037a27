import { expect, it } from 'vitest';
import { inProject, LEGACY } from './support.js';

/** `«added»` shows what the unsafe fixes of a rule add. Each example is tried with both kinds of line end. */
function adds(rule, example) {
  for (const text of [example, example.replaceAll('\n', '\r\n')]) {
    const [before, after] = ['', '$1'].map((kept) => ({ 'main.ts': text.replace(/«([^»]*)»/g, kept) }));
    inProject(before, { rules: [rule], ...LEGACY }, ({ fix, findings }) => {
      expect(findings()).not.toEqual([]);
      expect(fix(false)).toEqual(before);
      expect(fix(true)).toEqual(after);
      expect(findings().filter((finding) => finding.fix)).toEqual([]);
    });
  }
}

it('adds each to a check of elements, but not to one that may be meant for the length of the list', () => {
  adds(
    'matching-type',
    `import { IsNumber, IsString, IsUUID, MaxLength } from 'class-validator';
export class Order {
  @IsString(«{ each: true }») tags: string[];
  @IsNumber(«undefined, { each: true }») sizes: number[];
  @IsUUID('4', { message: 'no'«, each: true» }) ids: string[];
  @MaxLength(3) notes: string[];
}
`,
  );
});

it('adds the conversion that a date or a nested class lacks, with its import', () => {
  adds(
    'require-companion',
    `import { IsDate, IsInt, ValidateNested } from 'class-validator';
«import { Type } from 'class-transformer';
»class Line { @IsInt() count: number; }
export class Order {
  «@Type(() => Date)
  »@IsDate()
  due: Date;
  «@Type(() => Line)
  »@ValidateNested() lines: Line[] = [];
}
`,
  );
});

it('adds the validators that complete a property', () => {
  adds(
    'complete-validation',
    `import { Type } from 'class-transformer';
import { IsInt, IsOptional«, ValidateNested» } from 'class-validator';
import { IsArray } from 'class-validator';
class Line { @IsInt() count: number; }
export class Order {
  @IsOptional() «@ValidateNested() »@Type(() => Line) line?: Line;
  @IsOptional() «@IsArray() »@IsInt({ each: true }) sizes?: number[];
}
`,
  );
});
