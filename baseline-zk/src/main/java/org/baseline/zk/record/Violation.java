package org.baseline.zk.record;

/**
 * What is wrong with a record or a model.
 *
 * @param field a path such as {@code lines[2].discount}; empty for the record as a whole
 * @param message a sentence that names the field
 */
public record Violation(String field, String message) {
  static Violation of(String field, String complaint) {
    return new Violation(field, (field.isEmpty() ? "the record" : field) + " " + complaint);
  }

  static String path(String parent, String name) {
    return parent.isEmpty() ? name : parent + "." + name;
  }
}
