package org.baseline.certificate.reading;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.stream.Collectors;
import org.baseline.platform.Json;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Binds evidence to records. A field that is unknown, or null with no leave to be, is refused. */
public final class StrictJson {
  private static final JsonMapper STRICT =
      Json.MAPPER
          .rebuild()
          .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .changeDefaultNullHandling(_ -> JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  private final JsonMapper mapper;

  /** Takes the types that may be null wherever they stand. */
  public StrictJson(Class<?>... mayBeNull) {
    JsonMapper.Builder builder = STRICT.rebuild();
    for (Class<?> type : mayBeNull) {
      builder.withConfigOverride(
          type, override -> override.setNullHandling(JsonSetter.Value.forValueNulls(Nulls.SET)));
    }
    mapper = builder.build();
  }

  public <T> T bind(JsonNode content, Class<T> type) {
    try {
      return mapper.treeToValue(content, type);
    } catch (JacksonException e) {
      throw malformed("", e);
    }
  }

  /** Names the field that could not be read, after the path of the part that was being read. */
  public static BadCertificate malformed(String within, JacksonException failure) {
    String path =
        failure.getPath().stream()
            .map(at -> at.getIndex() < 0 ? at.getPropertyName() : String.valueOf(at.getIndex()))
            .collect(Collectors.joining("."));
    return new BadCertificate("its field " + within + path + " is missing, unknown or malformed");
  }
}
