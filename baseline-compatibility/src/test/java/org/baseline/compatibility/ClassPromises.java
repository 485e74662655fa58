package org.baseline.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Public classes with their supertypes and members, inherited ones too. A class of ours that one of
 * these names is held as well, wherever it lives, since a program cannot do without it.
 */
final class ClassPromises {
  private final Set<Class<?>> seen = new HashSet<>();
  private final Promises promises;

  ClassPromises(Promises promises) {
    this.promises = promises;
  }

  void add(Class<?> type) {
    if (!isOurs(type) || !isPublic(type) || !seen.add(type)) {
      return;
    }
    String subject = "class " + shorten(type.getName());
    boolean extensible = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    promises.add(subject);
    if (extensible) {
      promises.add(subject + (type.isInterface() ? " can be implemented" : " can be extended"));
    }
    supertypes(type)
        .filter(parent -> parent != Object.class && isPublic(parent))
        .forEach(parent -> promises.add(subject + " is a " + nameOf(parent)));
    for (Member member : members(type, extensible).toList()) {
      String signature = signatureOf(member);
      promises.add(subject + " has " + signature);
      if (extensible && Modifier.isAbstract(member.getModifiers())) {
        promises.addDemand(subject, signature);
      }
    }
  }

  private static Stream<Member> members(Class<?> type, boolean extensible) {
    Stream<Member> visible =
        Stream.<Member[]>of(type.getConstructors(), type.getFields(), type.getMethods())
            .flatMap(Stream::of);
    Stream<Member> forSubclasses =
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredFields(), type.getDeclaredMethods())
            .flatMap(Stream::of)
            .filter(member -> extensible && Modifier.isProtected(member.getModifiers()));
    return Stream.concat(visible, forSubclasses)
        .filter(member -> isOurs(member.getDeclaringClass()) && !member.isSynthetic())
        .filter(member -> !member.getName().matches("equals|hashCode|toString"));
  }

  private String signatureOf(Member member) {
    String scope = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    return switch (member) {
      case Field field -> scope + nameOf(field.getGenericType()) + " " + field.getName();
      case Method method ->
          scope + nameOf(method.getGenericReturnType()) + " " + method.getName() + tail(method);
      default -> "new" + tail((Constructor<?>) member);
    };
  }

  private String tail(Executable code) {
    String thrown = namesOf(code.getGenericExceptionTypes());
    return "(%s)%s"
        .formatted(
            namesOf(code.getGenericParameterTypes()), thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private String namesOf(Type[] types) {
    return Stream.of(types).map(this::nameOf).collect(joining(", "));
  }

  private String nameOf(Type type) {
    follow(type);
    return shorten(type.getTypeName());
  }

  private void follow(Type type) {
    switch (type) {
      case Class<?> array when array.isArray() -> follow(array.componentType());
      case Class<?> plain -> add(plain);
      case ParameterizedType generic -> {
        follow(generic.getRawType());
        Stream.of(generic.getActualTypeArguments()).forEach(this::follow);
      }
      case WildcardType wildcard -> Stream.of(wildcard.getUpperBounds()).forEach(this::follow);
      default -> {}
    }
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(
            parent ->
                Stream.concat(
                    Stream.of(parent), isOurs(parent) ? supertypes(parent) : Stream.of()));
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("org.baseline.");
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static String shorten(String names) {
    return names.replaceAll("\\b(org\\.baseline|java\\.lang|java\\.util)\\.", "");
  }
}
