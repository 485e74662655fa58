package org.baseline.messaging;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Map;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Holds a parsed record to its declared nullness, so that a handler can trust its types. */
public final class Completeness {
  private Completeness() {}

  /** Refuses a null in any component that is not {@code @Nullable}, and in any list or map. */
  public static void check(String path, @Nullable Object value) {
    switch (value) {
      case null -> throw Refusal.invalid(path, path + " is missing");
      case Record record -> checkComponents(path, record);
      case Collection<?> items -> items.forEach(item -> check(path + "[]", item));
      case Map<?, ?> entries -> check(path, entries.values());
      default -> {}
    }
  }

  private static void checkComponents(String path, Record record) {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value = read(record, component.getAccessor());
      if (value != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        check(path + "." + component.getName(), value);
      }
    }
  }

  private static @Nullable Object read(Record record, Method accessor) {
    try {
      accessor.setAccessible(true);
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + accessor, e);
    }
  }
}
