import type { External } from '../symbols/symbols.js';
import type { Ast } from '../syntax/compiler.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { Reason } from './reasons.js';
import type { Run } from './run.js';
import type { Cell, Key, Obj, Value } from './values.js';
import type { Env } from './variables.js';

/** What foreign functions and values mean. Without an answer, a foreign value is unknown. */
interface Meanings<R extends Run> {
  /** The value of an export that is not read, because it is described or its package is absent. */
  foreign?(run: R, external: External): Value;
  /** The names that `foreign` answers for, of a package whose exports are listed. */
  exportsOf?(run: R, specifier: string): string[];
  /** May stand between any call and the code that answers it. */
  call?(run: R, callee: Value, args: Value[], proceed: () => Value): Value;
  /** Runs before the first look inside a class. */
  prepareClass?(run: R, type: Obj, node: Ast.ClassLikeDeclaration, env: Env): void;
  /** Whether to run an async function at once. With this, a promise stands for its result. */
  awaits?(run: R, code: FunctionNode): boolean;
  /** Whether loading a module with `require` or `import()` throws. */
  failsToLoad?(run: R, specifier: string, call: Ast.CallExpression): boolean;
  /** A property of an object literal is evaluated on first need, so that one which is never read costs nothing. */
  defersProperties?: boolean;
  /** Whether to flag the objects that are built for the arguments of a call. */
  watchesArguments?(call: Ast.CallExpression | Ast.NewExpression): boolean;
}

/** What the code does, for a host that keeps a record of it. */
interface Events<R extends Run> {
  /** A name, a method or an import gets its value. */
  defined?(run: R, value: Value, declarations: readonly Ast.Node[]): void;
  imported?(run: R, value: Value, declarations: readonly Ast.Node[], from: string): void;
  returned?(run: R, call: Ast.CallExpression, args: Value[], result: Value): void;
  instantiated?(run: R, type: Obj): void;
  /** A property, an entry of a map or a metadata value takes the place of `old`. */
  wrote?(run: R, holder: Obj, key: Value, cell: Cell, old: Cell | undefined): void;
  /** Precedes `wrote` for an assignment to a property. */
  assigned?(run: R, holder: Obj, key: Key): void;
  /** Precedes `wrote` for `Reflect.defineMetadata`. */
  definedMetadata?(run: R, key: Value, holder: Obj, member: Value): void;
  /** It asks for metadata that the compiler writes, such as `design:type`. */
  readEmitted?(run: R, key: string, holder: Value, member: Value): void;
  appended?(run: R, list: Obj, values: Value[]): void;
  /** A variable of a module gets another value. */
  reassigned?(run: R, value: Value): void;
  /** A look-up found nothing. Without a holder, it was one of metadata or of a variable that may yet be set. */
  missed?(run: R, holder?: Obj, key?: Value): void;
  /** What happens next depends on the characters of a text, which is more than handing it on. */
  inspected?(run: R, text: string): void;
  /** A function's code is about to run. */
  entered?(run: R, code: FunctionNode): void;
  /** Metadata is read, listed (without a key) or deleted. */
  soughtMetadata?(run: R, key: Value, member: Value): void;
  /** An object reaches code that cannot be read. */
  escaped?(run: R, object: Obj, reason: Reason): void;
}

/** All that the interpreter knows beyond the language. A host may keep its state in a subclass of `Run`. */
export type Host<R extends Run = Run> = Meanings<R> & Events<R>;
