package org.baseline.documents.binding;

import java.util.List;
import java.util.Set;
import org.baseline.documents.model.Kind;
import tools.jackson.databind.node.ObjectNode;

/** A document's fields as a syntax gave them, and what there is to say about the reading. */
public record Draft(Kind kind, ObjectNode fields, Set<String> unread, List<String> notes) {
  public static final String TEST = "the interchange is marked as a test";
}
