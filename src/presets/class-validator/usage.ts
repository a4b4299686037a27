import type { DecoratorSpec, Preset } from '../format.js';

const checks = `
  ArrayContains ArrayMaxSize ArrayMinSize ArrayNotContains ArrayNotEmpty ArrayUnique Contains Equals IsAlpha
  IsAlphanumeric IsArray IsAscii IsBIC IsBase32 IsBase58 IsBase64 IsBoolean IsBooleanString IsBtcAddress
  IsByteLength IsCreditCard IsCurrency IsDataURI IsDate IsDateString IsDecimal IsDefined IsDivisibleBy IsEAN IsEmail
  IsEmpty IsEnum IsEthereumAddress IsFQDN IsFirebasePushId IsFullWidth IsHSL IsHalfWidth IsHash IsHexColor
  IsHexadecimal IsIBAN IsIP IsISBN IsISIN IsISO31661Alpha2 IsISO31661Alpha3 IsISO31661Numeric IsISO4217CurrencyCode
  IsISO6391 IsISO8601 IsISRC IsISSN IsIdentityCard IsIn IsInstance IsInt IsJSON IsJWT IsLatLong IsLatitude IsLocale
  IsLongitude IsLowercase IsMACAddress IsMagnetURI IsMilitaryTime IsMimeType IsMobilePhone IsMongoId IsMultibyte
  IsNegative IsNotEmpty IsNotEmptyObject IsNotIn IsNumber IsNumberString IsObject IsOctal IsPassportNumber
  IsPhoneNumber IsPort IsPositive IsPostalCode IsRFC3339 IsRgbColor IsSemVer IsString IsStrongPassword
  IsSurrogatePair IsTaxId IsTimeZone IsUUID IsUppercase IsUrl IsVariableWidth Length Matches Max MaxDate MaxLength
  Min MinDate MinLength NotContains NotEquals
`
  .trim()
  .split(/\s+/);

// Every decorator adds to a list, so none has a slot to lose.
const check = {
  // A setter with no getter reads as undefined.
  targets: ['instance-field', 'instance-accessor', 'instance-getter', 'instance-paired-setter'],
  call: 'required',
  misplaced: 'the value is never validated',
  statics: ['validate', 'validateSync', 'validateOrReject'],
} satisfies DecoratorSpec;

/** A custom validator may call the method that it stands on, and conditions apply to it too. */
const custom = { ...check, targets: ['instance-property', 'instance-method'] } satisfies DecoratorSpec;

export default {
  'class-validator': {
    ...Object.fromEntries(checks.map((name) => [name, check])),
    // Their locale is declared optional, but they throw without one.
    IsIdentityCard: { ...check, emptyCall: false },
    IsPostalCode: { ...check, emptyCall: false },
    Allow: custom,
    IsOptional: custom,
    Validate: custom,
    ValidateBy: custom,
    ValidateIf: custom,
    ValidatePromise: check,
    ValidateNested: check,
    ValidatorConstraint: { targets: ['class'], call: 'required', misplaced: 'the validator is never registered' },
    // The caller names the class and the property, so class and parameter decorators can use it too.
    registerDecorator: {
      registers: {
        targets: [...custom.targets, 'class', 'parameter'],
        misplaced: check.misplaced,
        statics: check.statics,
        accepts: { by: 'code' },
      },
    },
  },
} satisfies Preset;
