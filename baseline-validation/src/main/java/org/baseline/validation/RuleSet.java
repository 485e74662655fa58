package org.baseline.validation;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.s9api.XsltTransformer;
import net.sf.saxon.s9api.streams.Steps;

/** A Schematron, compiled to XSLT by its publisher or packager. */
enum RuleSet {
  EN16931_UBL("EN 16931 1.3.16 for UBL", "1.3.16/ubl/EN16931-UBL-validation.xslt"),
  EN16931_CII("EN 16931 1.3.16 for CII", "1.3.16/cii/EN16931-CII-validation.xslt"),
  PEPPOL_BILLING("Peppol BIS Billing, May 2026", "openpeppol/2026.5/xslt/PEPPOL-EN16931-UBL.xslt"),
  PEPPOL_SELF_BILLING(
      "Peppol BIS Self-Billing, May 2026", "openpeppol/2026.5/xslt/PEPPOL-EN16931-UBL-SB.xslt"),
  PEPPOL_ORDER("Peppol BIS Order, May 2026", "openpeppol/2026.5/xslt/PEPPOLBIS-T01.xslt");

  static final Processor SAXON = new Processor(false);
  private static final Map<RuleSet, XsltExecutable> COMPILED = new ConcurrentHashMap<>();

  static {
    SAXON.setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "");
  }

  private final String title;
  private final String file;

  RuleSet(String title, String file) {
    this.title = title;
    this.file = file;
  }

  String title() {
    return title;
  }

  List<Finding> check(XdmNode document) {
    XsltTransformer rules = COMPILED.computeIfAbsent(this, RuleSet::compile).load();
    var report = new XdmDestination();
    rules.setInitialContextNode(document);
    rules.setDestination(report);
    rules.setErrorReporter(_ -> {});
    try {
      rules.transform();
    } catch (SaxonApiException e) {
      return List.of(
          new Finding("XSLT", true, "/", "the rules cannot be evaluated: " + e.getMessage()));
    }
    return report
        .getXdmNode()
        .select(Steps.descendant("failed-assert").cat(Steps.descendant("successful-report")))
        .map(RuleSet::findingOf)
        .toList();
  }

  private static Finding findingOf(XdmNode failure) {
    String rule = String.valueOf(failure.attribute("id"));
    return new Finding(
        rule,
        !"warning".equals(failure.attribute("flag")),
        String.valueOf(failure.attribute("location"))
            .replaceAll("\\*:|\\[namespace-uri[^]]*]|\\[1]", ""),
        failure
            .getStringValue()
            .strip()
            .replaceAll("\\s+", " ")
            .replaceFirst("^\\[[\\w-]+] ?-? ?", ""));
  }

  private XsltExecutable compile() {
    URL source = Schemas.shipped("external/schematron/" + file);
    try (InputStream stylesheet = source.openStream()) {
      var compiler = SAXON.newXsltCompiler();
      compiler.setErrorReporter(_ -> {});
      return compiler.compile(new StreamSource(stylesheet, source.toString()));
    } catch (IOException | SaxonApiException e) {
      throw new IllegalStateException("the shipped rules " + file + " do not load", e);
    }
  }
}
