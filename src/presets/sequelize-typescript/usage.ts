import type { DecoratorSpec, Placement, Preset, Requirement, Write } from '../format.js';

const write = (slot: string, what: string): Write => ({ slot: `sequelize-typescript:${slot}`, what });

const each = (names: string, spec: DecoratorSpec): Record<string, DecoratorSpec> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, spec]));

const inTable: Requirement = {
  role: 'sequelize-typescript:table',
  on: 'class',
  add: '@Table',
  consequence: 'Sequelize rejects the model',
};

const onClass = { targets: ['class'], misplaced: 'Sequelize ignores it' } satisfies Placement;
const onProperty = { ...onClass, targets: ['instance-property'] } satisfies Placement;

/** These tell a call from an application by counting arguments, so an empty call throws. */
const bareOrWithArgument = (placement: Placement): DecoratorSpec => ({
  ...placement,
  variants: [{ ...placement, call: 'forbidden', when: { omitted: ['0'] } }],
});

/** Adds to what @Column has already stored. */
const option = {
  ...onProperty,
  misplaced: 'it reaches no column',
  requires: [
    {
      role: 'sequelize-typescript:column',
      on: 'member',
      position: 'below',
      add: '@Column',
      consequence: 'it throws when the class is defined',
    },
  ],
} satisfies DecoratorSpec;

/** A second value replaces the first, but a second array does not: the library's merge skips its items. */
const validator = (key: string, wins: Write['wins'] = 'top'): DecoratorSpec => ({
  ...option,
  call: 'required',
  writes: [{ ...write(`validate.${key}`, 'check'), wins, collision: 'only one of the two checks runs' }],
});

const memberName: Write = {
  ...write('name', 'name'),
  wins: 'unknown',
  collision: 'one name has two meanings and Sequelize rejects the model',
};

const association: DecoratorSpec = {
  ...onProperty,
  call: 'required',
  writes: [{ ...memberName, when: { omitted: ['1.as'] } }],
  // Sequelize builds the associated instances itself, so @ValidateNested needs no @Type.
  roles: ['class-transformer:type'],
  requires: [inTable],
};

const hook: DecoratorSpec = {
  ...bareOrWithArgument({
    targets: ['static-method', 'static-property'],
    misplaced: 'the hook is never installed',
  }),
  requires: [{ ...inTable, consequence: 'the hook is never installed' }],
};

export default {
  'sequelize-typescript': {
    Table: {
      ...onClass,
      writes: ['tableName', 'modelName', 'schema', 'indexes'].map((name) => ({
        ...write(`table.${name}`, `${name} option`),
        when: { given: [`0.${name}`] },
      })),
      roles: ['sequelize-typescript:table'],
    },
    DefaultScope: { ...onClass, call: 'required', writes: [write('default-scope', 'default scope')] },
    Scopes: { ...onClass, call: 'required', writes: [write('scopes', 'set of scopes')] },

    Column: {
      ...onProperty,
      misplaced: 'no value is stored or loaded for it',
      writes: [write('column', 'column definition'), memberName],
      roles: ['sequelize-typescript:column'],
      requires: [inTable],
    },
    ...each('CreatedAt UpdatedAt DeletedAt', { ...onProperty, call: 'forbidden' }),
    Index: onProperty,
    createIndexDecorator: { makes: onProperty },
    ForeignKey: { ...onProperty, call: 'required' },
    ...each('BelongsTo BelongsToMany HasMany HasOne', association),

    AllowNull: { ...option, writes: [write('allowNull', 'setting')] },
    Unique: { ...option, writes: [write('unique', 'unique constraint')] },
    Comment: { ...option, call: 'required', writes: [write('comment', 'comment')] },
    Default: { ...option, call: 'required', writes: [write('defaultValue', 'default value')] },
    ...each(
      `AutoIncrement PrimaryKey IsAlpha IsAlphanumeric IsArray IsCreditCard IsDate IsDecimal IsEmail IsFloat IsInt IsIP
      IsIPv4 IsIPv6 IsLowercase IsNull IsNumeric IsUppercase IsUrl NotNull`,
      { ...option, call: 'forbidden' },
    ),

    Contains: validator('contains'),
    Equals: validator('equals'),
    IsAfter: validator('isAfter'),
    IsBefore: validator('isBefore'),
    IsUUID: validator('isUUID'),
    Max: validator('max'),
    Min: validator('min'),
    IsIn: validator('isIn', 'bottom'),
    NotIn: validator('notIn', 'bottom'),
    Length: validator('len', 'bottom'),
    Not: validator('not', 'unknown'),
    NotContains: validator('notContains', 'unknown'),
    // With one argument the key is a function's name, or `is` for a pattern, and a condition cannot tell which.
    Is: { ...option, call: 'required', writes: [{ ...write('validate.is{0}', 'check'), when: { given: ['1'] } }] },
    NotEmpty: { ...option, ...bareOrWithArgument({ targets: option.targets, misplaced: option.misplaced }) },
    Validate: { ...option, call: 'required' },
    // Projects build their own columns and validators on these two. A class decorator may call them for any member.
    addAttribute: { registers: { roles: ['sequelize-typescript:column'] } },
    addAttributeOptions: {
      registers: { requires: option.requires.map((column) => ({ ...column, when: { targets: ['instance-field'] } })) },
    },
    Validator: { targets: ['instance-method'], call: 'forbidden', misplaced: 'the validator never runs' },

    ...each(
      `BeforeBulkCreate BeforeBulkDestroy BeforeBulkRestore BeforeBulkSync BeforeBulkUpdate BeforeConnect BeforeCount
      BeforeCreate BeforeDefine BeforeDestroy BeforeFind BeforeFindAfterExpandIncludeAll BeforeFindAfterOptions
      BeforeInit BeforeRestore BeforeSave BeforeSync BeforeUpdate BeforeUpsert BeforeValidate
      AfterBulkCreate AfterBulkDestroy AfterBulkRestore AfterBulkSync AfterBulkUpdate AfterConnect AfterCreate
      AfterDefine AfterDestroy AfterFind AfterInit AfterRestore AfterSave AfterSync AfterUpdate AfterUpsert
      AfterValidate ValidationFailed`,
      hook,
    ),
  },
} satisfies Preset;
