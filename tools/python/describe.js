// Reads what the server offers from the TypeScript compiler, as plain data: each call's parameters, result and comments.
import { resolve } from 'node:path';
import { API, SymbolFlags, TypeFlags } from 'typescript/sync';

/**
 * @typedef {{ name: string, doc: string, optional: boolean, type: Shape }} Field
 * @typedef {{ is: string, name?: string, doc?: string, value?: unknown, of?: Shape[], fields?: Field[] }} Shape
 * @typedef {{ name: string, doc: string, isMethod: boolean, parameters: Field[], returns: Shape }} Call
 */

const PRIMITIVES = { Number: 'number', String: 'string', Boolean: 'boolean', Void: 'nothing', Null: 'null' };
/** Types that are known by their names, and not looked into. */
const OPAQUE = {
  Float32Array: 'floats',
  Float64Array: 'floats',
  ArrayLike: 'numbers',
  Engine: 'engine',
  AbortSignal: 'local',
  GPUDevice: 'local',
  Vocabulary: 'local',
};
const WRAPPERS = { AsyncIterableIterator: 'iterator', AsyncIterable: 'iterable', Iterable: 'iterable' };
/** A view draws a live grid, and the server decides when an engine ends. */
const NOT_SERVED = ['live', 'dispose'];

function reader(checker) {
  const docOf = (symbol) => (symbol ? checker.getDocumentationCommentOfSymbol(symbol).replace(/\s+/g, ' ').trim() : '');
  const shapes = new Map();

  /** @returns {Field} */
  function fieldOf(symbol, optional = Boolean(symbol.flags & SymbolFlags.Optional)) {
    return { name: symbol.name, doc: docOf(symbol), optional, type: shapeOf(checker.getTypeOfSymbol(symbol)) };
  }

  function unionOf(type) {
    const all = type.getTypes().filter(({ flags }) => !(flags & TypeFlags.Undefined));
    const isBoolean = all.filter(({ flags }) => flags & TypeFlags.BooleanLiteral).length === 2;
    const rest = all.filter(({ flags }) => !(isBoolean && flags & TypeFlags.BooleanLiteral));
    return { is: 'union', of: [...rest.map(shapeOf), ...(isBoolean ? [{ is: 'boolean' }] : [])] };
  }

  function contentsOf(type, name) {
    const primitive = Object.keys(PRIMITIVES).find((flag) => type.flags & TypeFlags[flag]);
    if (primitive) return { is: PRIMITIVES[primitive] };
    if (type.flags & TypeFlags.Literal) return { is: 'literal', value: type.value };
    if (type.flags & TypeFlags.Union) return unionOf(type);
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return { is: 'any' };
    if (OPAQUE[name]) return { is: OPAQUE[name] };
    const inner = () => checker.getTypeArguments(type).map(shapeOf);
    if (WRAPPERS[name]) return { is: WRAPPERS[name], of: inner().slice(0, 1) };
    if (checker.isArrayType(type)) return { is: 'list', of: inner() };
    if (checker.isTupleType(type)) return { is: 'tuple', of: inner() };
    if (type.getCallSignatures().length > 0) return { is: 'local' };
    const fields = type.getProperties().map((symbol) => fieldOf(symbol));
    if (fields.some((field) => field.name === 'analyze')) return { is: 'engine' };
    return fields.length > 0 ? { is: 'object', fields } : { is: 'mapping' };
  }

  /** @returns {Shape} The same object for the same type, which may then contain itself. */
  function shapeOf(given) {
    const isOptional =
      given.flags & TypeFlags.Union && given.getTypes().some(({ flags }) => flags & TypeFlags.Undefined);
    const hasNull = isOptional && given.getTypes().some(({ flags }) => flags & TypeFlags.Null);
    const type = isOptional && !hasNull ? checker.getNonNullableType(given) : given;
    if (type.getSymbol()?.name === 'Promise') return shapeOf(checker.getTypeArguments(type)[0]);
    if (shapes.has(type.id)) return shapes.get(type.id);
    const alias = type.getAliasSymbol();
    const symbol = alias ?? type.getSymbol();
    const isOurs = symbol && !symbol.name.startsWith('__') && !symbol.declarations[0].path.includes('/node_modules/');
    const shape = isOurs ? { name: symbol.name, doc: docOf(symbol) } : {};
    shapes.set(type.id, shape);
    if (isOurs && alias) shape.wraps = type.getAliasTypeArguments().map(shapeOf)[0];
    return Object.assign(shape, contentsOf(type, type.getSymbol()?.name));
  }

  /** @returns {Call} */
  function callOf(symbol, isMethod) {
    const type = checker.getTypeOfSymbol(symbol);
    const signature = type.getCallSignatures().at(-1);
    const parameters = signature
      .getParameters()
      .map((each) => fieldOf(each, checker.isOptionalParameter(each.valueDeclaration.resolve())));
    const doc = docOf(symbol) || docOf(type.getSymbol());
    return { name: symbol.name, doc, isMethod, parameters, returns: shapeOf(signature.getReturnType()) };
  }

  return { callOf, shapeOf };
}

/** @returns {{ calls: Call[], engineOptions: Field[], internal: Shape[] }} */
export function describeCalls(root = '.') {
  const api = new API({ cwd: resolve(root) });
  try {
    const config = resolve(root, 'tsconfig.json');
    const { checker, program } = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);
    const { callOf, shapeOf } = reader(checker);
    const exported = (file, name) =>
      checker.getMemberInModuleExports(checker.getSymbolAtLocation(program.getSourceFile(resolve(root, file))), name);
    const declared = (file, name) => checker.getDeclaredTypeOfSymbol(exported(file, name));
    const isCallable = (symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;

    const functions = checker.getTypeOfSymbol(exported('src/cli/rpc/calls.ts', 'CALLS')).getProperties();
    const methods = declared('src/engine/engine.ts', 'Engine')
      .getProperties()
      .filter((symbol) => isCallable(symbol) && !NOT_SERVED.includes(symbol.name))
      .filter((symbol) => !functions.some(({ name }) => name === symbol.name));
    return {
      calls: [...methods.map((symbol) => callOf(symbol, true)), ...functions.map((symbol) => callOf(symbol, false))],
      engineOptions: shapeOf(declared('src/engine/options.ts', 'EngineOptions')).fields,
      internal: [shapeOf(declared('src/engine/settle/view.ts', 'ViewSettings'))],
    };
  } finally {
    api.close();
  }
}
