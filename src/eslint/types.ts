// These name nothing of ESLint's, so that they hold with any version of it, or none.

export interface RuleModule {
  meta: {
    type: 'problem' | 'suggestion';
    docs: { description: string; recommended: boolean };
    messages: Record<string, string>;
    schema: Record<string, unknown>[];
    fixable: 'code';
    hasSuggestions: true;
  };
  create(context: unknown): { Program(): void };
}

export interface FlatConfig {
  name: string;
  plugins: { attrlint: Pick<Plugin, 'meta' | 'rules'> };
  rules: Record<string, 'warn' | 'error'>;
}

/** For `.eslintrc.json`. */
export interface LegacyConfig {
  plugins: string[];
  rules: Record<string, 'warn' | 'error'>;
}

export interface Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<string, RuleModule>;
  configs: {
    recommended: FlatConfig;
    strict: FlatConfig;
    'legacy-recommended': LegacyConfig;
    'legacy-strict': LegacyConfig;
  };
}
