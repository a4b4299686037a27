import { describe, expect, test } from 'vitest';
import preset from '../../src/presets/nest-mongoose/usage.js';
import { claims, classBody, collision, memberPlaces, works } from './members.js';
import { start } from './nest.js';
import { functionExports, load, run } from './support.js';

const module = '@nestjs/mongoose';
const specs = preset[module];
const library = load(module);

const schemaOf = (source: string) =>
  library.SchemaFactory.createForClass(run(`import { Prop, Schema, Virtual } from '${module}'; ${source}`).Subject);
const subject = (body: string, above = '@Schema()') => `${above} export class Subject { ${body} }`;
const allowed = (name: string, among = memberPlaces) =>
  among.filter((place) => claims(specs[name], { module, place }).allowed);

test('the preset lists exactly the decorators', () => {
  const decorators = functionExports(library).filter((name) => /^[A-Z]/.test(name));
  expect(Object.keys(specs).sort()).toEqual(decorators.sort());
});

describe('Prop', () => {
  test('makes a path of an instance member only', () => {
    const paths = memberPlaces.filter((place) =>
      works(() => schemaOf(subject(classBody(place, '@Prop({ type: String })'))).path('member')),
    );
    expect(paths).toEqual(['instance-method', ...allowed('Prop')]);
  });

  test('gives documents no method', () => {
    const Model = new (load('mongoose').Mongoose)().model('Subject', schemaOf(subject('@Prop() member() {}')));
    expect(new Model().member).toBeUndefined();
  });

  test('keeps only the top definition', () => {
    const { options } = schemaOf(subject('@Prop({ required: true }) @Prop({ unique: true }) a: string')).path('a');
    expect(options).toMatchObject({ required: true });
    expect(options.unique).toBeUndefined();
    expect(collision(specs.Prop, specs.Prop, { module, place: 'instance-field' }).wins ?? 'top').toBe('top');
  });

  test.each([
    ['nowhere', subject('@Prop() a: string', ''), false],
    ['on the class', subject('@Prop() a: string'), true],
    ['on a subclass', 'class Base { @Prop() a: string } @Schema() export class Subject extends Base {}', true],
    [
      'on a base',
      '@Schema() class Base {} export class Subject extends Base { @Prop() a: string }',
      specs.Prop.requires[0].inherited,
    ],
  ])('with @Schema %s', (_where, source, isKept) => {
    expect(schemaOf(source).path('a') !== undefined).toBe(isKept);
  });

  test('does not lend its schema to a nested class', () => {
    const nested = (above) => schemaOf(`${above} class Part { @Prop() a: string } ${subject('@Prop() part: Part')}`);
    expect([nested('@Schema()'), nested('')].map((schema) => schema.path('part').instance)).toEqual([
      'Embedded',
      'Mixed',
    ]);
  });
});

test('the bottom @Schema gives the options', () => {
  const schema = schemaOf(subject('', `@Schema({ collection: 'top' }) @Schema({ collection: 'bottom' })`));
  expect(schema.get('collection')).toBe(specs.Schema.writes[0].wins);
});

test('@Virtual works where it is allowed, twice, and without @Schema', () => {
  const virtual = (place) => schemaOf(subject(classBody(place, '@Virtual({ get: () => 1 })'.repeat(2)), ''));
  const effective = memberPlaces.filter((place) => virtual(place).virtuals.member?.getters.length === 2);
  expect(effective).toEqual(allowed('Virtual'));
});

test("the injection decorators are Nest's @Inject with a token", async () => {
  const { app, Subject } = await start(
    `@nest.Injectable() export class Subject {
      @lib.InjectConnection() connection;
      constructor(@lib.InjectModel('Top') @lib.InjectModel('Bottom') public model) {}
    }`,
    {
      module,
      list: 'providers',
      providers: `{ provide: lib.getModelToken('Top'), useValue: 'top' },
        { provide: lib.getConnectionToken(), useValue: 'connection' }`,
    },
  );
  expect({ ...app.get(Subject) }).toEqual({ connection: 'connection', model: 'top' });
});

test("Mongoose's array types hold arrays", () => {
  const { Mongoose } = load('mongoose');
  const mongoose = new Mongoose();
  const Model = mongoose.model('Lists', new mongoose.Schema({ plain: [String], parts: [{ a: String }] }));
  const { plain, parts } = new Model({ plain: ['a'], parts: [{ a: 'a' }] });
  expect([Array.isArray(plain), Array.isArray(parts), parts.isMongooseDocumentArray]).toEqual([true, true, true]);
});
