package org.baseline.mapping.types;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** A kind of value mapping. Every CDI bean of this type is offered to every organization. */
public interface MappingType {
  /** Stored with each instance, so it must never change. */
  String id();

  String label();

  String description();

  SourceController source();

  /** From the broadest to the narrowest. The last is what a Lookup gives unless told otherwise. */
  List<TargetController> targets();

  MappingController controller();

  /** The {@code configuration} and {@code values} of a small instance, to start from. */
  JsonNode example();
}
