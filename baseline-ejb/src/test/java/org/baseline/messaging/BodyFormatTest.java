package org.baseline.messaging;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.baseline.jobs.JobType;
import org.baseline.platform.FormatOne;
import org.baseline.platform.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;
import tools.jackson.databind.JsonNode;

/**
 * The bodies of messages and stored jobs of format 1. A file is named for its type, and has a line
 * with every field and, if some are optional, a line with those null. Classes may be renamed and
 * may gain optional fields, which a node of 0.1.0 ignores.
 */
class BodyFormatTest {
  private static final List<Class<?>> CLASSES =
      ReflectionSupport.findAllClassesInPackage(
          "org.baseline", Class::isRecord, name -> !name.matches(".*(Test|IT)([$].*)?"));

  static List<Path> messages() {
    return FormatOne.filesIn("messages");
  }

  static List<Path> jobs() {
    return FormatOne.filesIn("jobs");
  }

  @ParameterizedTest
  @MethodSource("messages")
  void messageIsReadAndWrittenWithAllItsFields(Path file) throws IOException {
    assertSurvives(file, named(MessageType.class, type -> type.opcode() + "." + type.name()));
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void storedJobIsReadWithAllItsFields(Path file) throws IOException {
    assertSurvives(file, named(JobType.class, JobType::name));
  }

  private static void assertSurvives(Path file, Map<String, Class<?>> types) throws IOException {
    String name = file.getFileName().toString().replace(".jsonl", "");
    assertThat(types).containsKey(name);
    assertThat(Files.readAllLines(file))
        .isNotEmpty()
        .allSatisfy(
            body -> {
              Object read = Json.read(body, types.get(name));
              Completeness.check(name, read);
              assertKept(name, Json.tree(body), Json.tree(Json.write(read)));
            });
  }

  private static void assertKept(String path, JsonNode released, JsonNode now) {
    if (released.isObject()) {
      released.forEachEntry((key, value) -> assertKept(path + "." + key, value, now.path(key)));
    } else if (released.isArray()) {
      assertThat(now.isArray() ? now.size() : -1).as(path).isEqualTo(released.size());
      for (int i = 0; i < released.size(); i++) {
        assertKept(path + "[]", released.get(i), now.get(i));
      }
    } else {
      // As text, since 0.10 equals 0.1 as a node. To a reader, a missing field is null.
      assertThat(now.isMissingNode() ? "null" : now.toString())
          .as(path)
          .isEqualTo(released.toString());
    }
  }

  private static <A extends Annotation> Map<String, Class<?>> named(
      Class<A> annotation, Function<A, String> name) {
    return CLASSES.stream()
        .filter(type -> type.isAnnotationPresent(annotation))
        .collect(toMap(type -> name.apply(type.getAnnotation(annotation)), type -> type));
  }
}
