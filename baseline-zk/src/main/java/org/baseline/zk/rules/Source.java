package org.baseline.zk.rules;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelValidationResult;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;

/** A rule's text and its syntax tree, with the place in the one of each node of the other. */
final class Source {
  static final int MAX_DEPTH = 100;

  private static final int MAX_LENGTH = 4_096;

  /** No macro is registered, so {@code lines.all(l, ...)} arrives as the call that was written. */
  private static final CelParser PARSER =
      CelParserFactory.standardCelParserBuilder()
          .setOptions(
              CelOptions.current()
                  .maxParseRecursionDepth(MAX_DEPTH)
                  .retainRepeatedUnaryOperators(true)
                  .enableQuotedIdentifierSyntax(true)
                  .build())
          .build();

  private final int step;
  private final String text;
  private final CelAbstractSyntaxTree tree;

  Source(int step, String text) {
    this.step = step;
    this.text = text;
    if (text.isBlank()) {
      throw refusalAt(0, "the rule is empty");
    }
    if (text.codePointCount(0, text.length()) > MAX_LENGTH) {
      throw refusalAt(MAX_LENGTH, "a rule may have at most " + MAX_LENGTH + " characters");
    }
    CelValidationResult parsed = PARSER.parse(text);
    try {
      tree = parsed.getAst();
    } catch (CelValidationException e) {
      CelIssue issue = e.getErrors().getFirst();
      int offset =
          issue.getSourceLocation().getLine() < 1
              ? 0
              : parsed.getSource().getLocationOffset(issue.getSourceLocation()).orElse(0);
      throw refusalAt(offset, "this is not valid CEL: " + issue.getMessage());
    }
  }

  CelAbstractSyntaxTree tree() {
    return tree;
  }

  CelExpr root() {
    return tree.getExpr();
  }

  /** The rule's text from where a node is. */
  String from(CelExpr node) {
    return text.substring(text.offsetByCodePoints(0, offset(node)));
  }

  RuleException refusal(CelExpr node, String reason) {
    return refusalAt(offset(node), reason);
  }

  RuleException tooLarge(CelExpr node, String reason) {
    return new RuleException(step, text, offset(node) + 1, reason, true);
  }

  private int offset(CelExpr node) {
    return tree.getSource().getPositionsMap().getOrDefault(node.id(), 0);
  }

  private RuleException refusalAt(int offset, String reason) {
    return new RuleException(step, text, offset + 1, reason, false);
  }
}
