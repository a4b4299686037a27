import { expect, it } from 'vitest';
import { judge } from './support.js';

const verify = judge('valid-reference');

const names = [{ at: ['0'], what: 'member', consequence: 'the comparison always fails' }];
const config = { decorators: { './same.ts': { SameAs: { names } } } };
const same = 'export const SameAs = (other: unknown) => (target: object, key: string) => {};';
const described = (main) =>
  verify({ 'same.ts': same, 'main.ts': `import { SameAs } from './same';${main}` }, { config });

it("checks a project's own decorator once it is described, and suggests the near name", () => {
  const [finding] = described(`
    class SignUp {
      password!: string;
      @SameAs('pasword') again!: string; // expect
    }`);
  expect(finding).toMatchObject({
    message: '@SameAs names pasword, which is no member of SignUp, so the comparison always fails.',
    text: "'pasword'",
    help: 'name password',
  });
});

it('counts methods, parameter properties, bases and subclasses', () => {
  described(`
    class Base { inherited = 1 }
    class Form extends Base {
      constructor(readonly given: string) { super() }
      check() {}
      @SameAs(['inherited', 'given', 'check', 'later', 'given.length']) a!: string;
    }
    class Long extends Form { later = 1 }`);
});

it('follows constants, selectors and wrappers', () => {
  described(`
    const OTHER = 'gone';
    const Confirms = (name: string) => SameAs(name);
    class Form {
      @SameAs(OTHER) a!: string; // expect
      @SameAs((form: any) => form.gone) b!: string; // expect
      @Confirms('gone') c!: string; // expect
      @Confirms('a') d!: string;
      @SameAs(process.env.FIELD) e!: string;
    }`);
});

it('says nothing of a class whose members are not all in sight', () => {
  described(`
    import { Model } from 'elsewhere';
    class Form extends Model { @SameAs('id') a!: string }
    abstract class Part { @SameAs('id') a!: string }`);
});
