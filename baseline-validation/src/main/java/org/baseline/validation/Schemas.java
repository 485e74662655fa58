package org.baseline.validation;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The XML schemas of UBL 2.1 and CII D16B, which the rules take for granted. */
final class Schemas {
  static final String CII = "CrossIndustryInvoice";

  /** UBL imports these by their namespaces alone. */
  private static final List<String> IMPORTED =
      List.of(
          "CCTS_CCT_SchemaModule",
          "xmldsig-core-schema",
          "XAdES01903v132-201601",
          "XAdES01903v141-201601");

  private static final Map<String, Schema> LOADED = new ConcurrentHashMap<>();

  private Schemas() {}

  static List<Finding> check(String root, byte[] xml) {
    var findings = new ArrayList<Finding>();
    Validator validator = LOADED.computeIfAbsent(root, Schemas::load).newValidator();
    validator.setErrorHandler(
        new DefaultHandler() {
          @Override
          public void error(SAXParseException e) {
            String message =
                String.valueOf(e.getMessage()).replaceAll("^cvc-\\S+ |\"urn:[^\"]+\":", "");
            findings.add(new Finding("XSD", true, "line " + e.getLineNumber(), message));
          }
        });
    try {
      validator.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      validator.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
      validator.validate(new StreamSource(new ByteArrayInputStream(xml)));
    } catch (SAXException | IOException e) {
      findings.add(new Finding("XSD", true, "/", String.valueOf(e.getMessage())));
    }
    return findings;
  }

  static URL shipped(String path) {
    return requireNonNull(Schemas.class.getClassLoader().getResource(path), path);
  }

  private static Schema load(String root) {
    Stream<String> files =
        root.equals(CII)
            ? Stream.of("external/schemas/d16b/data/standard/CrossIndustryInvoice_100pD16B.xsd")
            : Stream.concat(
                IMPORTED.stream().map(name -> "schemas/" + name + ".xsd"),
                Stream.of("external/schemas/ubl21/maindoc/UBL-" + root + "-2.1.xsd"));
    try {
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file,jar:file");
      return factory.newSchema(
          files.map(file -> new StreamSource(shipped(file).toString())).toArray(Source[]::new));
    } catch (SAXException e) {
      throw new IllegalStateException("the shipped schema of " + root + " does not load", e);
    }
  }
}
