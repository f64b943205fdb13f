// Rewrites a source file so that each of its conditions can be switched to a constant while it runs.

import ts from 'typescript';

type Constant = 'true' | 'false' | 'undefined' | 'TRUE' | 'FALSE' | '[]' | 'skipped';

/** What each operand of a function that builds a formula becomes when it is dropped. */
const NEUTRAL: Record<string, Constant> = { and: 'TRUE', all: 'TRUE', implies: 'TRUE', or: 'FALSE', any: 'FALSE' };

/** The answer of each question that lets everything pass. */
const LENIENT: Record<string, Constant> = {
  entails: 'true',
  every: 'true',
  some: 'false',
  unshown: 'undefined',
};

const calleeOf = ({ expression }: ts.CallExpression | ts.NewExpression) =>
  (ts.isPropertyAccessExpression(expression) ? expression.name : expression).getText().replace('#', '');

const isOperator = (node: ts.Node, kind: ts.SyntaxKind) =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === kind;

const throws = (node: ts.Statement): boolean =>
  ts.isThrowStatement(node) || (ts.isBlock(node) && node.statements.some(ts.isThrowStatement));

/** The constants that may stand for a node, by the place where it stands. */
function constantsAt(node: ts.Node): Constant[] {
  const { parent } = node;
  if (ts.isIfStatement(parent) && parent.expression === node)
    return throws(parent.thenStatement) ? ['false'] : ['true', 'false'];
  if (ts.isConditionalExpression(parent) && parent.condition === node) return ['true', 'false'];
  for (const [kind, neutral] of [
    [ts.SyntaxKind.AmpersandAmpersandToken, 'true'],
    [ts.SyntaxKind.BarBarToken, 'false'],
  ] as const) {
    if (isOperator(parent, kind) && ts.isExpression(node)) return isOperator(node, kind) ? [] : [neutral];
  }
  if (ts.isSpreadElement(parent))
    return ts.isArrayLiteralExpression(parent.parent) && parent.parent.elements.length > 1 ? ['[]'] : [];
  if (ts.isSpreadElement(node)) return [];
  const isListed = ts.isArrayLiteralExpression(parent);
  const call = isListed ? parent.parent : parent;
  if (ts.isCallExpression(call) && ts.isIdentifier(call.expression) && call.expression !== node) {
    const name = calleeOf(call);
    const isOperand = name === 'implies' ? call.arguments[0] === node : isListed === (name === 'all' || name === 'any');
    if (Object.hasOwn(NEUTRAL, name) && isOperand) return [NEUTRAL[name]];
  }
  if (!ts.isCallExpression(node)) return [];
  const name = calleeOf(node);
  if (name === 'demand' && ts.isReturnStatement(parent)) return ['skipped'];
  if (ts.isExpressionStatement(parent)) return /^(demand|permit)/.test(name) ? ['skipped'] : [];
  const isCovered = ts.isPrefixUnaryExpression(parent) && constantsAt(parent).length > 0;
  return Object.hasOwn(LENIENT, name) && node.expression.getText() !== 'some' && !isCovered ? [LENIENT[name]] : [];
}

/** The wording of a refusal decides nothing. */
const isWording = (node: ts.Node) =>
  ts.isTemplateExpression(node) || (ts.isNewExpression(node) && calleeOf(node) === 'Refusal');

/** What runs as its module loads is over before a mutant is switched on. */
const runsLater = (node: ts.Node) => ts.findAncestor(node.parent, ts.isFunctionLike) !== undefined;

/** The name of the top-level function or the method that a node is in. */
function ownerOf(node: ts.Node): string {
  const owner = ts.findAncestor(node, ({ parent }) => ts.isClassDeclaration(parent) || ts.isSourceFile(parent))!;
  const named = ts.isVariableStatement(owner) ? owner.declarationList.declarations[0] : owner;
  return ts.getNameOfDeclaration(named as ts.Declaration)?.getText() ?? 'constructor';
}

/** The same however the code is laid out. */
function excerptOf(node: ts.Node): string {
  const text = node
    .getText()
    .replace(/\s+/g, ' ')
    .replace(/([([]) | (?=\.\w)/g, '$1')
    .replace(/,? ([)\]])/g, '$1');
  return text.length > 70 ? `${text.slice(0, 70)}…` : text;
}

/** Appends each mutant's name to `mutants`; without them it only counts steps. The code calls `$mutant` and `$step` of `runtime.ts`. */
export function instrument(file: string, text: string, mutants?: string[]): string {
  const seen = new Map<string, number>();
  const register = (node: ts.Node, constant: Constant) => {
    const name = `${file} ${ownerOf(node)}: ${excerptOf(node)} → ${constant}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return mutants!.push(seen.get(name) === 1 ? name : `${name} (${seen.get(name)})`) - 1;
  };
  const rewrite = (node: ts.Node): string => {
    if (isWording(node) || ts.isTypeNode(node)) return node.getText();
    const switches = (mutants && runsLater(node) ? constantsAt(node) : []).map((to) => ({
      to,
      id: register(node, to),
    }));
    let [code, position] = ['', node.getStart()];
    node.forEachChild((child) => {
      code += text.slice(position, child.getStart()) + rewrite(child);
      position = child.end;
    });
    code += text.slice(position, node.end);
    for (const { id, to } of switches) {
      const constant = /^[A-Z]/.test(to) ? `$${to}` : to;
      code = to === 'skipped' ? `$mutant(${id}, true, false) && ${code}` : `$mutant(${id}, ${code}, ${constant})`;
    }
    const isLoopBody = node.parent && ts.isIterationStatement(node.parent, false) && node.parent.statement === node;
    return isLoopBody ? `{ $step(); ${code} }` : code;
  };
  return rewrite(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
}
