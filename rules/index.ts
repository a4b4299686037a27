import type { Rule } from '../src/model/index.js';
import attributeSuffix from './attribute-suffix.js';
import completeValidation from './complete-validation.js';
import constantArguments from './constant-arguments.js';
import defineAccessors from './define-accessors.js';
import flagsEnum from './flags-enum.js';
import matchingDocs from './matching-docs.js';
import matchingType from './matching-type.js';
import maxAttributes from './max-attributes.js';
import noConflict from './no-conflict.js';
import noConstructorOverloads from './no-constructor-overloads.js';
import noDuplicate from './no-duplicate.js';
import noLostMetadata from './no-lost-metadata.js';
import noObsolete from './no-obsolete.js';
import noUnreachableRoute from './no-unreachable-route.js';
import noUnreadMetadata from './no-unread-metadata.js';
import obsoleteMessage from './obsolete-message.js';
import optionalAsProperty from './optional-as-property.js';
import reflectableType from './reflectable-type.js';
import requireCompanion from './require-companion.js';
import requireRegistration from './require-registration.js';
import requireUsage from './require-usage.js';
import resolvableDependency from './resolvable-dependency.js';
import sealedAttribute from './sealed-attribute.js';
import validArguments from './valid-arguments.js';
import validCall from './valid-call.js';
import validCompilerOptions from './valid-compiler-options.js';
import validParameterType from './valid-parameter-type.js';
import validReference from './valid-reference.js';
import validTarget from './valid-target.js';
import validUsage from './valid-usage.js';

export const rules: readonly Rule[] = [
  attributeSuffix,
  completeValidation,
  constantArguments,
  defineAccessors,
  flagsEnum,
  matchingDocs,
  matchingType,
  maxAttributes,
  noConflict,
  noConstructorOverloads,
  noDuplicate,
  noLostMetadata,
  noObsolete,
  noUnreachableRoute,
  noUnreadMetadata,
  obsoleteMessage,
  optionalAsProperty,
  reflectableType,
  requireCompanion,
  requireRegistration,
  requireUsage,
  resolvableDependency,
  sealedAttribute,
  validArguments,
  validCall,
  validCompilerOptions,
  validParameterType,
  validReference,
  validTarget,
  validUsage,
];
