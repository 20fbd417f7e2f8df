package io.luceneug.packaging;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Describes a type as lines, each a fact that outside code may rely on, so that a change which
 * breaks such code removes a line.
 */
final class ApiLines {
  private ApiLines() {}

  static Set<String> of(Class<?> type) {
    Set<String> lines = new TreeSet<>();
    if (isVisible(type)) {
      Stream.of(kind(type), supertypes(type), members(type))
          .flatMap(facts -> facts)
          .map(fact -> type.getName() + ": " + fact)
          .forEach(lines::add);
    }
    return lines;
  }

  private static Stream<String> kind(Class<?> type) {
    String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
    if (type.isRecord()) {
      // Record patterns depend on the whole list of components.
      return Stream.of(
          "record " + Arrays.stream(type.getRecordComponents()).map(c -> c.getName()).toList());
    }
    if (!canBeExtended(type)) {
      return Stream.of(kind);
    }
    // One more abstract method breaks every outside subclass, so they all share a line.
    String duties =
        Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(Method::getName)
            .distinct()
            .sorted()
            .collect(joining(", ", "[", "]"));
    String modifier = Modifier.isAbstract(type.getModifiers()) ? "abstract " : "";
    return Stream.of(modifier + kind + " that can be extended by implementing " + duties);
  }

  private static boolean canBeExtended(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors()).anyMatch(ApiLines::isVisible));
  }

  private static Stream<String> supertypes(Class<?> type) {
    return ancestors(type)
        .filter(ancestor -> isVisible(ancestor) && ancestor != Object.class)
        // What the JDK's own base classes implement changes from release to release.
        .filter(ancestor -> !type.isEnum() || !isForeign(ancestor))
        .map(ancestor -> "is a " + ancestor.getName());
  }

  private static Stream<String> members(Class<?> type) {
    return Stream.of(
            type.getDeclaredConstructors(), type.getDeclaredFields(), type.getDeclaredMethods())
        .<Member>flatMap(Arrays::stream)
        .filter(member -> isVisible(member) && !member.isSynthetic())
        .filter(member -> !(member instanceof Method method && overridesForeignMethod(method)))
        .map(ApiLines::signature);
  }

  private static String signature(Member member) {
    String modifiers = Modifier.toString(member.getModifiers() & ~Modifier.SYNCHRONIZED) + " ";
    return modifiers
        + switch (member) {
          case Field field -> field.getGenericType().getTypeName() + " " + field.getName();
          case Method method ->
              method.getGenericReturnType().getTypeName()
                  + " "
                  + method.getName()
                  + parameters(
                      method.getGenericParameterTypes(), method.getGenericExceptionTypes());
          case Constructor<?> constructor ->
              "new"
                  + parameters(
                      constructor.getGenericParameterTypes(),
                      constructor.getGenericExceptionTypes());
          default -> throw new AssertionError(member);
        };
  }

  private static String parameters(Type[] parameters, Type[] exceptions) {
    return "("
        + names(parameters)
        + ")"
        + (exceptions.length == 0 ? "" : " throws " + names(exceptions));
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(", "));
  }

  /** Such a method is promised by the supertype's line, whichever class implements it. */
  private static boolean overridesForeignMethod(Method method) {
    return ancestors(method.getDeclaringClass())
        .filter(ApiLines::isForeign)
        .flatMap(ancestor -> Arrays.stream(ancestor.getDeclaredMethods()))
        .anyMatch(
            inherited ->
                isVisible(inherited)
                    && !Modifier.isStatic(inherited.getModifiers())
                    && inherited.getName().equals(method.getName())
                    && Arrays.equals(inherited.getParameterTypes(), method.getParameterTypes()));
  }

  private static Stream<Class<?>> ancestors(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(Objects::nonNull)
        .flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
  }

  private static boolean isForeign(Class<?> type) {
    return !type.getName().startsWith("io.luceneug.");
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
