package org.baseline.zk.rules;

import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelUnparserVisitor;

/**
 * Writes a rule back from its syntax tree, so that a reader sees what the compiler saw: no comment,
 * no layout, and one spelling for each literal.
 */
final class RulePrinter extends CelUnparserVisitor {
  private final Literals literals;

  RulePrinter(Source source) {
    super(source.tree());
    literals = new Literals(source);
  }

  @Override
  protected void visit(CelExpr node, CelConstant constant) {
    switch (constant.getKind()) {
      case DOUBLE_VALUE -> stringBuilder.append(withPoint(literals.decimal(node).toPlainString()));
      case STRING_VALUE -> quote(constant.stringValue());
      default -> super.visit(node, constant);
    }
  }

  /** A whole number without a point would have to fit 64 bits. */
  private static String withPoint(String digits) {
    return digits.contains(".") ? digits : digits + ".0";
  }

  /** In ASCII, since any other character might pass for a quote, or for another letter. */
  private void quote(String text) {
    stringBuilder.append('"');
    text.codePoints().mapToObj(RulePrinter::escape).forEach(stringBuilder::append);
    stringBuilder.append('"');
  }

  private static String escape(int codePoint) {
    if (codePoint < ' ' || codePoint > '~') {
      return (Character.isBmpCodePoint(codePoint) ? "\\u%04x" : "\\U%08x").formatted(codePoint);
    }
    return (codePoint == '"' || codePoint == '\\' ? "\\" : "") + (char) codePoint;
  }
}
