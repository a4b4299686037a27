import { html, LitElement } from 'lit';
import { customElement, state } from 'lit/decorators.js';

@customElement('loaf-count')
export class LoafCount extends LitElement {
  @state() left = 12;

  render() {
    return html`<button @click=${() => this.left--}>${this.left} left</button>`;
  }
}
