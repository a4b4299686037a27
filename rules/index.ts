import type { Rule } from '../src/model/index.js';
import attributeSuffix from './attribute-suffix.js';
import constantArguments from './constant-arguments.js';
import defineAccessors from './define-accessors.js';
import flagsEnum from './flags-enum.js';
import maxAttributes from './max-attributes.js';
import noConflict from './no-conflict.js';
import noConstructorOverloads from './no-constructor-overloads.js';
import noDuplicate from './no-duplicate.js';
import noLostMetadata from './no-lost-metadata.js';
import noObsolete from './no-obsolete.js';
import noUnreadMetadata from './no-unread-metadata.js';
import obsoleteMessage from './obsolete-message.js';
import optionalAsProperty from './optional-as-property.js';
import requireCompanion from './require-companion.js';
import requireUsage from './require-usage.js';
import sealedAttribute from './sealed-attribute.js';
import validArguments from './valid-arguments.js';
import validCall from './valid-call.js';
import validParameterType from './valid-parameter-type.js';
import validTarget from './valid-target.js';
import validUsage from './valid-usage.js';

export const rules: readonly Rule[] = [
  attributeSuffix,
  constantArguments,
  defineAccessors,
  flagsEnum,
  maxAttributes,
  noConflict,
  noConstructorOverloads,
  noDuplicate,
  noLostMetadata,
  noObsolete,
  noUnreadMetadata,
  obsoleteMessage,
  optionalAsProperty,
  requireCompanion,
  requireUsage,
  sealedAttribute,
  validArguments,
  validCall,
  validParameterType,
  validTarget,
  validUsage,
];
