package org.baseline.documents.binding;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/** Names what a file says and the model has no field for. */
public final class Unread {
  private Unread() {}

  /** The function gives an element's name as the syntax's users know it. */
  public static Set<String> in(Element root, Function<Element, String> label) {
    var paths = new LinkedHashSet<String>();
    collect(root, "", label, paths);
    return paths;
  }

  private static void collect(
      Element element, String path, Function<Element, String> label, Set<String> paths) {
    for (String attribute : element.values().keySet()) {
      if (!element.wasTaken(attribute)) {
        paths.add((attribute.isEmpty() ? path : path + "/@" + attribute).replaceFirst("^/", ""));
      }
    }
    for (Element child : element.children()) {
      String below = path + "/" + label.apply(child);
      if (!child.isUntouched()) {
        collect(child, below, label, paths);
      } else if (child.withDescendants().anyMatch(it -> !it.values().isEmpty())) {
        paths.add(below.substring(1));
      }
    }
  }
}
