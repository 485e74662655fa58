package org.baseline.imports;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.attribute.Attribute;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.data.records.Shape;
import org.baseline.mapping.MappingField;

/** The types that an entity type's schema, or a workstep's model, asks for. */
final class Shapes {
  private static final Shape INTERNAL =
      Shape.structure(
          Map.of(
              "ID", Shape.of(Shape.Type.STRING),
              "Layer.ID", Shape.of(Shape.Type.INTEGER),
              "Location", numbers("latitude longitude altitude"),
              "Transform", numbers("heading pitch roll scale x y z"),
              "Boundaries",
                  numbers(
                      "minLatitude maxLatitude minLongitude maxLongitude minAltitude maxAltitude")));

  private Shapes() {}

  static Shape ofSchema(DataSchema schema) {
    Map<String, Shape> members =
        members(
            schema.attributes().stream().filter(it -> it.path().segments().size() == 1).toList());
    members.put(AttributePath.INTERNAL, INTERNAL);
    return Shape.structure(members);
  }

  static Shape ofModel(List<MappingField> fields) {
    var members = new HashMap<String, Shape>();
    for (MappingField field : fields) {
      members.put(
          field.name(), new Shape(typeNamed(field.type()), ofModel(field.fields()).members()));
    }
    return Shape.structure(members);
  }

  private static Map<String, Shape> members(List<Attribute> attributes) {
    var members = new HashMap<String, Shape>();
    for (Attribute attribute : attributes) {
      Shape.Type type =
          attribute.type() == Attribute.Type.DOUBLE
              ? Shape.Type.DECIMAL
              : typeNamed(attribute.type().name());
      members.put(attribute.key(), new Shape(type, members(attribute.structure())));
    }
    return members;
  }

  private static Shape.Type typeNamed(String name) {
    return Stream.of(Shape.Type.values())
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findAny()
        .orElse(Shape.Type.OTHER);
  }

  private static Shape numbers(String names) {
    return Shape.structure(
        Stream.of(names.split(" "))
            .collect(Collectors.toMap(name -> name, _ -> Shape.of(Shape.Type.DECIMAL))));
  }
}
