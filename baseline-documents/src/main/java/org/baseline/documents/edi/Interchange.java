package org.baseline.documents.edi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.documents.binding.Draft;
import org.baseline.documents.binding.Element;
import org.baseline.documents.binding.Outline;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentJson;
import org.baseline.documents.model.Identifier;
import org.baseline.documents.model.Party;
import org.baseline.documents.model.TradeDocument;

/**
 * The envelopes of EDI, which both standards have under other names: an interchange, groups in it,
 * and messages in those. Each trailer counts what came before it.
 *
 * @param control where the interchange's header has the number that its trailer repeats
 */
record Interchange(
    String header,
    String trailer,
    String control,
    String groupHeader,
    String groupTrailer,
    String messageHeader,
    String messageTrailer) {

  static final Interchange EDIFACT = new Interchange("UNB", "UNZ", "5", "UNG", "UNE", "UNH", "UNT");
  static final Interchange X12 = new Interchange("ISA", "IEA", "13", "GS", "GE", "ST", "SE");

  /** A message's segments from its header on, and what is odd about its interchange. */
  record Message(List<Element> segments, List<String> notes) {
    Element header() {
      return segments.getFirst();
    }

    /**
     * A segment goes to the innermost open group that has it still to come, or else has it at all.
     */
    Element nested(Outline outline) {
      var root = new Element(header().name());
      var groups = new ArrayList<>(List.of(Map.entry(root, outline)));
      for (Element segment : segments.subList(1, segments.size())) {
        int owner = ownerOf(segment, groups, true);
        owner = owner < 0 ? ownerOf(segment, groups, false) : owner;
        if (owner >= 0) {
          groups.subList(owner + 1, groups.size()).clear();
        }
        groups.getLast().getKey().add(segment);
        groups
            .getLast()
            .getValue()
            .part(segment.name())
            .filter(group -> !group.parts().isEmpty())
            .ifPresent(group -> groups.add(Map.entry(segment, group)));
      }
      return root;
    }

    private static int ownerOf(
        Element segment, List<Map.Entry<Element, Outline>> groups, boolean inOrder) {
      for (int i = groups.size() - 1; i >= 0; i--) {
        Outline outline = groups.get(i).getValue();
        List<Element> before = groups.get(i).getKey().children();
        int least = inOrder && !before.isEmpty() ? outline.positionOf(before.getLast().name()) : 0;
        if (outline.positionOf(segment.name()) >= Math.max(least, 0)) {
          return i;
        }
      }
      return -1;
    }
  }

  List<Message> open(byte[] file) {
    var messages = new ArrayList<Message>();
    var open = new ArrayDeque<Element>();
    var counts = new ArrayDeque<Integer>();
    List<Element> body = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Element segment : Segments.parse(file, trailer)) {
      String tag = segment.name();
      boolean inMessage = !open.isEmpty() && open.getLast().name().equals(messageHeader);
      if (Set.of(header, groupHeader, messageHeader).contains(tag) && !inMessage) {
        notes = tag.equals(header) ? notesOn(segment) : notes;
        Optional.ofNullable(counts.pollLast()).ifPresent(count -> counts.addLast(count + 1));
        open.addLast(segment);
        counts.addLast(0);
        body = new ArrayList<>(List.of(segment));
      } else if (!open.isEmpty() && tag.equals(trailerOf(open.getLast()))) {
        int count = counts.removeLast();
        requireCount(
            segment, inMessage ? body.size() + 1 : count, inMessage ? "segments" : "parts");
        Element opening = open.removeLast();
        if (inMessage) {
          messages.add(new Message(body, notes));
        } else if (tag.equals(trailer) && !opening.get(control).equals(segment.get("2"))) {
          notes.add(
              "%s has the control number %s, and %s has %s"
                  .formatted(header, opening.get(control), trailer, segment.get("2")));
        }
      } else if (inMessage
          && !Set.of(header, trailer, groupHeader, groupTrailer, messageHeader).contains(tag)) {
        body.add(segment);
      } else if (inMessage) {
        throw segment.fault("the message before it has no trailer " + messageTrailer);
      } else if (tag.equals("UNP")) {
        notes.add("not read: the content of attached files");
      } else if (!tag.equals("UNA")) {
        throw segment.fault("this stands outside any message");
      }
    }
    if (!open.isEmpty()) {
      throw DocumentFault.cutShort("its trailer " + trailer);
    }
    return messages;
  }

  /** The message with its groups laid out flat, and its trailer. */
  List<Element> enclose(Element message, Outline outline, String reference) {
    outline.sort(message);
    var segments = new ArrayList<>(message.withDescendants().toList());
    segments.add(
        new Element(messageTrailer)
            .set("1", Integer.toString(segments.size() + 1))
            .set("2", reference));
    return segments;
  }

  /** A receiver tells a repeated interchange by its number, so the same content gets the same. */
  static String controlNumber(List<? extends TradeDocument> documents) {
    byte[] content = DocumentJson.MAPPER.writeValueAsBytes(documents);
    long digest = UUID.nameUUIDFromBytes(content).getLeastSignificantBits();
    return String.format(Locale.ROOT, "%09d", Math.floorMod(digest, 999_999_999L) + 1);
  }

  /** An address for the envelope: the party's first id that fits, or else the start of its name. */
  static Identifier addressOf(Optional<Party> party, int most) {
    String name =
        party.map(Party::name).orElse("").replaceAll("[^A-Za-z0-9]", "").toUpperCase(Locale.ROOT);
    return party.stream()
        .flatMap(it -> it.identifiers().stream())
        .filter(it -> it.id().length() <= most && it.id().matches("[\\w.@-]{2,}"))
        .findFirst()
        .orElse(
            new Identifier(
                name.length() < 2 ? "UNKNOWN" : name.substring(0, Math.min(most, name.length())),
                null));
  }

  private List<String> notesOn(Element opening) {
    boolean test = equals(X12) ? opening.get("15").equals("T") : opening.get("11").equals("1");
    return new ArrayList<>(test ? List.of(Draft.TEST) : List.of());
  }

  private String trailerOf(Element opening) {
    return opening.name().equals(header)
        ? trailer
        : opening.name().equals(groupHeader) ? groupTrailer : messageTrailer;
  }

  private static void requireCount(Element trailer, int found, String what) {
    if (!trailer.get("1").matches("0*" + found)) {
      throw trailer.fault(
          "it counts %s %s, but there are %d".formatted(trailer.get("1"), what, found));
    }
  }
}
