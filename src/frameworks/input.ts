import type { Application } from '../model/applications/application.js';
import type { Place } from '../model/places.js';
import type { Answer } from '../model/types/parameter-types.js';

/** The options of a validating pipe that rules ask about. */
export type PipeOption =
  | 'transform'
  | 'whitelist'
  | 'forbidNonWhitelisted'
  | 'forbidUnknownValues'
  | 'skipMissingProperties'
  | 'skipNullProperties'
  | 'skipUndefinedProperties'
  | 'groups'
  | 'expectedType'
  | 'validateCustomDecorators'
  | 'transformOptions.enableImplicitConversion'
  | 'transformOptions.excludeExtraneousValues';

/** A handler's parameter that receives outside data. An answer holds under every root that serves the handler. */
export interface Input {
  application: Application;
  /** `custom` is a project's own parameter decorator. */
  source: 'body' | 'query' | 'path' | 'arguments' | 'message' | 'custom';
  /** It receives one named value, and not the whole source. */
  isKeyed: Answer;
  key: string | undefined;
  /** A validating pipe applies. */
  isValidated: Answer;
  /** Another pipe applies, which may change the value. */
  isOtherwisePiped: Answer;
  /** The pipe that validates is the parameter's own, or its method's or class's. Else it is a global one. */
  hasOwnValidation: boolean;
  /** Whether some validating pipe that applies has an option on, given its default. Without such a pipe, none has. */
  option(name: PipeOption): Answer;
  /** Where a validating pipe is set up, for a finding to point at. */
  readonly pipePlace: Place | undefined;
}
