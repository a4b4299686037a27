import { it } from 'vitest';
import { judge } from '../rules/support.js';

const verify = judge('matching-type');

it('reports a primitive whose attribute is not converted to it', () => {
  verify(`
    import { LitElement } from 'lit';
    import { property, state } from 'lit/decorators.js';
    const hidden = { attribute: false };
    enum Level { Low, High }
    class Dial extends LitElement {
      @property() open = false; // expect
      @property({ reflect: true }) step?: 1 | 2; // expect
      @property({ attribute: 'max-level' }) level = Level.Low; // expect
      @property({ type: String }) size = 0; // expect
      @property({ type: Boolean }) mode = 'a'; // expect
      @property({ type: Number }) wide = true; // expect
      @property({ type: Number }) count = 0;
      @property({ type: Object }) parsed = 0;
      @property({ type: Array }) listed = 0;
      @property({ converter: Number }) own = 0;
      @property(hidden) inner = 0;
      @property({ state: true }) kept = 0;
      @property() either: string | number = 0;
      @property() rows: number[] = [];
      @state() busy = false;
    }`);
});

it('judges standard accessors and setters', () => {
  verify(
    `import { property } from '@lit/reactive-element/decorators.js';
    class Dial {
      @property() accessor open = false; // expect
      @property() set size(value: number) {} // expect
    }`,
    { standard: true },
  );
});
