import type { Range } from '../syntax/parse.js';
import type { Application } from './applications/application.js';
import type { AttributeClass } from './attributes/attribute-class.js';
import type { Place } from './places.js';
import type { SourceFile } from './source-file.js';

export type { Place };

/** Replaces a stretch of a file. */
export interface Change extends Range {
  text: string;
}

export interface Repair {
  title: string;
  /** An unsafe repair changes behaviour or a public signature. */
  safe: boolean;
  changes: Change[];
}

export interface Details {
  /** A few words to print under the place. */
  label?: string;
  help?: string;
  related?: { place: Place | undefined; message: string }[];
  fix?: Repair;
  /** Makes it an error, whatever the rule's severity. */
  isError?: boolean;
}

export type Report<Id extends string = string> = (
  place: Place,
  messageId: Id,
  data: Record<string, string | number>,
  details?: Details,
) => void;

/** A finding that is worked out whole, for a rule to give its message. */
export type Fault<Id extends string> = Parameters<Report<Id>>;

export interface Rule<Id extends string = string, Options = Record<string, unknown>> {
  name: string;
  summary: string;
  severity: 'error' | 'warn' | 'off';
  /** `{{name}}` stands for a value that the report gives. */
  messages: Record<Id, string>;
  /** A JSON Schema for each option, with its default. */
  options?: { [Name in keyof Options]: { default: Options[Name]; [keyword: string]: unknown } };
  attributeClass?(attribute: AttributeClass, report: Report<Id>, options: Options): void;
  application?(application: Application, report: Report<Id>, options: Options): void;
  file?(file: SourceFile, report: Report<Id>, options: Options): void;
}

export function defineRule<Id extends string, Options = Record<string, never>>(rule: Rule<Id, Options>): Rule {
  return rule as unknown as Rule;
}
