package org.baseline.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.DataMapping.MappingFunction;
import org.baseline.data.records.Shape;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;

/** A made-up export in a German spreadsheet's manner, with its mapping and its target. */
final class OrderFile {
  static final JsonNode SCHEMA =
      Scalars.EXACT_JSON.readTree(
          """
          {"Structure": [
            {"Key": "number", "Type": "String"}, {"Key": "contact", "Type": "String"},
            {"Key": "ordered", "Type": "Datetime"}, {"Key": "quantity", "Type": "Integer"},
            {"Key": "total", "Type": "Double"}]}\
          """);

  static final Shape SHAPE =
      Shape.structure(
          Map.of(
              "ordered", Shape.of(Shape.Type.DATETIME),
              "quantity", Shape.of(Shape.Type.INTEGER),
              "total", Shape.of(Shape.Type.DECIMAL)));

  static final DataMapping MAPPING =
      new DataMapping(
          List.of(
              new MappingConnection(
                  ConnectionEnd.source("Order"), ConnectionEnd.target("number"), true),
              wire(ConnectionEnd.source("First name"), ConnectionEnd.function("name", "A")),
              wire(ConnectionEnd.source("Last name"), ConnectionEnd.function("name", "B")),
              wire(ConnectionEnd.function("name", "Result"), ConnectionEnd.target("contact")),
              copy("Zip", "address/zip"),
              copy("City", "address/city"),
              copy("Date", "ordered"),
              copy("Quantity", "quantity"),
              copy("Total", "total")),
          List.of(
              MappingFunction.of("name", "Concatenate", Scalars.EXACT_JSON.createObjectNode())));

  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("dd.MM.uuuu");

  private OrderFile() {}

  static Path write(Path folder, int rows) throws IOException {
    Path file = folder.resolve("orders-" + rows + ".csv");
    var random = new Random(1);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("Order;First name;Last name;Zip;City;Date;Quantity;Total\n");
      for (int row = 0; row < rows; row++) {
        out.write(
            String.join(
                ";",
                "PO-" + row,
                "First" + random.nextInt(500),
                "Last" + random.nextInt(5000),
                "0" + random.nextInt(1000, 10_000),
                "Münster",
                DAY.format(LocalDate.of(2025, 1, 1).plusDays(random.nextInt(365))),
                String.valueOf(random.nextInt(1, 100)),
                random.nextInt(1, 10)
                    + "."
                    + random.nextInt(100, 1000)
                    + ","
                    + random.nextInt(10, 100)
                    + "\n"));
      }
    }
    return file;
  }

  private static MappingConnection copy(String source, String target) {
    return wire(ConnectionEnd.source(source), ConnectionEnd.target(target));
  }

  private static MappingConnection wire(ConnectionEnd from, ConnectionEnd to) {
    return new MappingConnection(from, to, false);
  }
}
