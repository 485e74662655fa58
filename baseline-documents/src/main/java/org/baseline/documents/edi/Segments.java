package org.baseline.documents.edi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.xlate.edi.stream.EDIInputFactory;
import io.xlate.edi.stream.EDIOutputFactory;
import io.xlate.edi.stream.EDIStreamConstants.Delimiters;
import io.xlate.edi.stream.EDIStreamException;
import io.xlate.edi.stream.EDIStreamReader;
import io.xlate.edi.stream.EDIStreamWriter;
import io.xlate.edi.stream.Location;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.documents.binding.Element;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentLimits;

/**
 * EDI text as a flat list of segments. The third element's value is the attribute {@code 3}, and
 * its second component {@code 3.2}.
 */
final class Segments {
  private static final Pattern CHARACTER_SET = Pattern.compile("UNB.UNO([D-K])");
  private static final Pattern END = Pattern.compile("UNZ\\W\\d+\\W.+\\W|IEA\\W\\d+\\W\\d{9}\\W");
  private static final Pattern OBJECT =
      Pattern.compile("(?s)(?<=[^?]')\\s*UNO\\+.*?(?:UNP\\+[^']{0,100}'|\\z)");
  private static final Map<String, Integer> ISO_8859_PARTS =
      Map.of("D", 2, "E", 5, "F", 7, "G", 3, "H", 4, "I", 6, "J", 8, "K", 9);

  /** It warns of each interchange written with no control schema, and its own lacks UTF-8. */
  private static final Logger WRITERS_LOG =
      Logger.getLogger("io.xlate.edi.internal.stream.StaEDIStreamWriter");

  static {
    WRITERS_LOG.setLevel(Level.SEVERE);
  }

  private Segments() {}

  static List<Element> parse(byte[] file, String trailer) {
    // An attached file follows its message, and the tokenizer knows no such thing.
    String text = OBJECT.matcher(decode(file).strip()).replaceAll("UNP+0'");
    EDIInputFactory factory = EDIInputFactory.newFactory();
    // Interchange checks what can lose data. Real envelopes break the other rules all the time.
    factory.setProperty(EDIInputFactory.EDI_VALIDATE_CONTROL_STRUCTURE, false);
    factory.setProperty(EDIInputFactory.EDI_IGNORE_EXTRANEOUS_CHARACTERS, true);
    var segments = new ArrayList<Element>();
    // A line break may be the segment terminator, and the last one is often missing.
    byte[] bytes = (text.replace("\r\n", "\n") + "\n").getBytes(UTF_8);
    try (EDIStreamReader edi =
        factory.createEDIStreamReader(new ByteArrayInputStream(bytes), "UTF-8")) {
      for (int parts = 0; edi.hasNext(); DocumentLimits.requireFewParts(++parts / 2)) {
        switch (edi.next()) {
          case START_SEGMENT ->
              segments.add(new Element(edi.getText(), "segment " + (segments.size() + 1)));
          case ELEMENT_DATA ->
              segments.getLast().set(nameOf(edi.getLocation()), edi.getText().stripTrailing());
          default -> {}
        }
      }
    } catch (EDIStreamException
        | IOException
        | IllegalStateException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      if (!END.matcher(text.substring(Math.max(0, text.length() - 100))).find()) {
        throw DocumentFault.cutShort("its trailer " + trailer);
      }
      throw new DocumentFault(
          "the EDI cannot be read after segment " + segments.size() + ": " + e.getMessage());
    }
    return segments;
  }

  static byte[] print(List<Element> segments, boolean edifact) {
    EDIOutputFactory factory = EDIOutputFactory.newFactory();
    factory.setProperty(EDIOutputFactory.PRETTY_PRINT, true);
    if (edifact) {
      factory.setProperty(Delimiters.REPETITION, '*');
    } else {
      factory.setProperty(Delimiters.COMPONENT_ELEMENT, '>');
    }
    var out = new ByteArrayOutputStream();
    try (EDIStreamWriter edi = factory.createEDIStreamWriter(out, "UTF-8")) {
      edi.startInterchange();
      for (Element segment : segments) {
        edi.writeStartSegment(segment.name());
        printValues(segment, edi);
        edi.writeEndSegment();
      }
      edi.endInterchange();
    } catch (EDIStreamException e) {
      throw new IllegalStateException("EDI is written to memory", e);
    }
    return out.toByteArray();
  }

  private static void printValues(Element segment, EDIStreamWriter edi) throws EDIStreamException {
    var elements = new TreeMap<Integer, TreeMap<Integer, String>>();
    segment
        .values()
        .forEach(
            (name, value) -> {
              List<Integer> place =
                  Stream.of((name + ".1").split("\\.")).map(Integer::valueOf).toList();
              elements
                  .computeIfAbsent(place.getFirst(), _ -> new TreeMap<>())
                  .put(place.get(1), value.replaceAll("\\p{Cc}", " "));
            });
    for (int i = 1; !elements.isEmpty() && i <= elements.lastKey(); i++) {
      TreeMap<Integer, String> components = elements.get(i);
      if (components == null) {
        edi.writeEmptyElement();
      } else if (components.lastKey() == 1) {
        edi.writeElement(components.get(1));
      } else {
        edi.writeStartElement();
        for (int k = 1; k <= components.lastKey(); k++) {
          edi.writeComponent(components.getOrDefault(k, ""));
        }
        edi.endElement();
      }
    }
  }

  private static String nameOf(Location at) {
    return at.getElementPosition()
        + (at.getComponentPosition() > 1 ? "." + at.getComponentPosition() : "")
        + (at.getElementOccurrence() > 1 ? " repeated" : "");
  }

  /** Senders write UTF-8 under any label, and other text is all but never valid UTF-8. */
  private static String decode(byte[] file) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(file))
          .toString()
          .replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException _) {
      Matcher label =
          CHARACTER_SET.matcher(new String(file, 0, Math.min(file.length, 40), ISO_8859_1));
      return new String(
          file,
          Charset.forName(
              label.find() ? "ISO-8859-" + ISO_8859_PARTS.get(label.group(1)) : "windows-1252"));
    }
  }
}
