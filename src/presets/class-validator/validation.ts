import { each, type Preset } from '../format.js';
import type { Accepts } from '../validation.js';

/** Checks that accept the same, listed by the position of their options. */
function checks(accepts: Accepts, ...byPosition: string[]): Preset[string] {
  const groups = byPosition.map((names, at) => names && each(names, { accepts: { options: [`${at}`], ...accepts } }));
  return Object.assign({}, ...groups) as Preset[string];
}

const validates = { receives: { validates: 0, validateOptions: '1' } };

export default {
  'class-validator': {
    ...checks(
      { kinds: ['string'] },
      `IsString IsAscii IsBIC IsBase32 IsBase58 IsBooleanString IsBtcAddress IsCreditCard IsDataURI IsEAN
       IsEthereumAddress IsFirebasePushId IsFullWidth IsHSL IsHalfWidth IsHexColor IsHexadecimal IsIBAN IsISIN
       IsISO31661Alpha2 IsISO31661Alpha3 IsISO31661Numeric IsISO4217CurrencyCode IsISO6391 IsISRC IsJSON IsJWT IsLatLong
       IsLocale IsLowercase IsMagnetURI IsMilitaryTime IsMimeType IsMongoId IsMultibyte IsOctal IsPort IsRFC3339
       IsSemVer IsSurrogatePair IsTimeZone IsUppercase IsVariableWidth`,
      `Contains IsAlpha IsAlphanumeric IsBase64 IsCurrency IsDateString IsDecimal IsEmail IsFQDN IsHash IsIP IsISBN
       IsISO8601 IsISSN IsIdentityCard IsNumberString IsPassportNumber IsPhoneNumber IsPostalCode IsRgbColor
       IsStrongPassword IsTaxId IsUUID IsUrl MaxLength MinLength NotContains`,
      'IsByteLength IsMobilePhone Length',
    ),
    ...checks({ kinds: ['string'], options: ['1', '0'] }, 'IsMACAddress'),
    ...checks({ kinds: ['string'], options: ['2', '1'] }, 'Matches'),
    ...checks({ kinds: ['number'] }, 'IsInt IsNegative IsPositive', 'IsNumber IsDivisibleBy Max Min'),
    ...checks({ kinds: ['string', 'number'] }, 'IsLatitude IsLongitude'),
    ...checks({ kinds: ['boolean'] }, 'IsBoolean'),
    ...checks({ kinds: ['date'] }, 'IsDate', 'MaxDate MinDate'),
    ...checks(
      { kinds: ['array'] },
      'IsArray ArrayNotEmpty',
      'ArrayContains ArrayMaxSize ArrayMinSize ArrayNotContains',
    ),
    ...checks({ kinds: ['array'], options: ['1', '0'] }, 'ArrayUnique'),
    ...checks({ kinds: ['object', 'date'] }, 'IsObject', 'IsNotEmptyObject'),
    ...checks({ kinds: ['object', 'date', 'array'] }, '', 'IsInstance'),
    ...checks({ among: '0' }, '', 'IsEnum IsIn'),
    ...checks({ equals: '0' }, '', 'Equals'),
    ...checks({}, 'IsDefined IsNotEmpty'),
    ...checks({ absent: 'passes' }, 'Allow IsEmpty', 'IsNotIn NotEquals'),
    ...checks({ absent: 'skips' }, 'IsOptional'),
    ...checks({ by: 'class', absent: 'passes', refusesUnchecked: { versions: '>=0.14' } }, 'ValidateNested'),
    ...checks({ by: 'code' }, 'ValidatePromise', 'ValidateBy'),
    ...checks({ by: 'code', options: ['2', '1'] }, 'Validate'),
    ...checks({ by: 'condition' }, '', 'ValidateIf'),
    ...each('validate validateSync validateOrReject', validates),
  },
  'class-transformer-validator': each('transformAndValidate transformAndValidateSync', {
    receives: { builds: 0, validates: 0, buildOptions: '2.transformer', validateOptions: '2.validator' },
  }),
} satisfies Preset;
