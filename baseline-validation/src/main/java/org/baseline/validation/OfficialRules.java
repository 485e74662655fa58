package org.baseline.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Predicates;
import net.sf.saxon.s9api.streams.Steps;
import org.baseline.documents.Documents;
import org.baseline.documents.Syntax;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.TradeDocument;

/** Chooses the rules that a file is subject to, and runs them. */
public final class OfficialRules {
  private static final Set<String> ROOTS = Set.of("Invoice", "CreditNote", "Order", Schemas.CII);

  private OfficialRules() {}

  /**
   * A verdict for each document of the file. XML is judged as it is, and any other syntax as the
   * UBL that it converts to.
   *
   * @throws DocumentFault if the file cannot be read, or no rules are for its kind
   */
  public static List<Verdict> check(byte[] file) {
    Optional<byte[]> xml = Documents.xmlIn(file);
    if (xml.isEmpty()) {
      return Documents.read(file).documents().stream().map(it -> check(asUbl(it), true)).toList();
    }
    XdmNode root = rootOf(xml.get());
    if (!Set.of("StandardBusinessDocument", "XHE").contains(nameOf(root))) {
      return List.of(check(xml.get(), false));
    }
    List<Verdict> verdicts =
        root.select(Steps.descendant(Predicates.isElement()))
            .filter(it -> ROOTS.contains(nameOf(it)))
            .map(it -> check(it.toString().getBytes(UTF_8), false))
            .toList();
    if (verdicts.isEmpty()) {
      throw new DocumentFault("the envelope holds no invoice, credit note or order");
    }
    return verdicts;
  }

  private static Verdict check(byte[] xml, boolean converted) {
    XdmNode root = rootOf(xml);
    String name = nameOf(root);
    if (!ROOTS.contains(name)) {
      throw new DocumentFault(
          "the rules are for invoices, credit notes and orders, and this is a " + name);
    }
    boolean cii = name.equals(Schemas.CII);
    var checkedBy =
        new ArrayList<>(List.of(cii ? "the schema of CII D16B" : "the schema of UBL 2.1"));
    var findings = new ArrayList<>(Schemas.check(name, xml));
    if (!name.equals("Order")) {
      RuleSet standard = cii ? RuleSet.EN16931_CII : RuleSet.EN16931_UBL;
      checkedBy.add(standard.title());
      findings.addAll(standard.check(root.getParent()));
    }
    Optional<RuleSet> peppol = peppolRulesOf(root);
    // Peppol's rules are shipped for UBL, and a broken CII may not convert.
    if (peppol.isPresent() && (!cii || findings.stream().noneMatch(Finding::isFatal))) {
      XdmNode ubl = cii ? rootOf(asUbl(Documents.read(xml).documents().getFirst())) : root;
      checkedBy.add(peppol.get().title() + (cii ? " (as UBL)" : ""));
      findings.addAll(peppol.get().check(ubl.getParent()));
    }
    checkedBy.replaceAll(title -> converted ? title + " (as UBL)" : title);
    return new Verdict(List.copyOf(checkedBy), List.copyOf(findings));
  }

  private static Optional<RuleSet> peppolRulesOf(XdmNode root) {
    String claim =
        Stream.<XdmNode>concat(
                root.select(Steps.child("CustomizationID")),
                root.select(
                    Steps.path(
                        "ExchangedDocumentContext",
                        "GuidelineSpecifiedDocumentContextParameter",
                        "ID")))
            .map(XdmNode::getStringValue)
            .collect(Collectors.joining());
    return Map.of(
            "urn:fdc:peppol.eu:2017:poacc:billing", RuleSet.PEPPOL_BILLING,
            "urn:fdc:peppol.eu:2017:poacc:selfbilling", RuleSet.PEPPOL_SELF_BILLING,
            "urn:fdc:peppol.eu:poacc:trns:order:3", RuleSet.PEPPOL_ORDER)
        .entrySet()
        .stream()
        .filter(profile -> claim.contains(profile.getKey()))
        .map(Map.Entry::getValue)
        .min(Comparator.naturalOrder());
  }

  private static byte[] asUbl(TradeDocument document) {
    return Documents.write(List.of(document), Syntax.UBL).bytes();
  }

  /** Of XML that is known to have no DOCTYPE. */
  private static XdmNode rootOf(byte[] xml) {
    try {
      return RuleSet.SAXON
          .newDocumentBuilder()
          .build(new StreamSource(new ByteArrayInputStream(xml)))
          .getOutermostElement();
    } catch (SaxonApiException e) {
      throw new DocumentFault("the XML is broken: " + e.getMessage());
    }
  }

  private static String nameOf(XdmNode element) {
    return element.getNodeName().getLocalName();
  }
}
