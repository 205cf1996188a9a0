package org.upgradeplan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The types that docs/library.md promises still have every signature that was released. Additions
 * are free. Each release has its list in src/test/resources/signatures. That of be37c05 and later
 * ones include the constructors of records.
 */
class SignaturesTest {

  private static final Path RELEASES = Path.of("src/test/resources/signatures");
  private static final String PREFIX = "org.upgradeplan.";

  @ParameterizedTest
  @ValueSource(strings = {"dfe7cbb", "be37c05"})
  void everyReleasedSignatureIsStillThere(String release)
      throws IOException, ClassNotFoundException {
    List<String> released = Files.readAllLines(RELEASES.resolve(release + ".txt"));
    Set<String> current =
        signatures(released.stream().map(line -> line.split(":", 2)[0]).distinct().toList());
    assertTrue(released.size() > 200, "the list was found");
    assertEquals(List.of(), released.stream().filter(line -> !current.contains(line)).toList());
    // A new abstract method would break the classes that users have written.
    assertEquals(
        List.of(),
        current.stream()
            .filter(line -> line.contains(": public abstract ") && !released.contains(line))
            .toList());
  }

  /** Prints the list for a release. It takes the promised types, such as {@code model.Plan}. */
  public static void main(String[] types) throws ClassNotFoundException {
    signatures(List.of(types)).forEach(System.out::println);
  }

  private static Set<String> signatures(List<String> types) throws ClassNotFoundException {
    Set<String> lines = new TreeSet<>();
    for (String name : types) {
      describe(Class.forName(PREFIX + name), lines);
    }
    return lines;
  }

  private static void describe(Class<?> type, Set<String> lines) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    List<String> facts =
        new ArrayList<>(
            List.of(
                type.isInterface()
                    ? "interface"
                    : "class extends " + type.getSuperclass().getName()));
    Stream.of(type.getGenericInterfaces())
        .map(Type::getTypeName)
        .forEach(name -> facts.add("implements " + name));
    Stream.of(type.getFields()).map(Field::toGenericString).forEach(facts::add);
    Stream.concat(
            Stream.<Executable>of(type.getDeclaredMethods()), Stream.of(type.getConstructors()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .map(member -> member.toGenericString().replaceAll("\\b(final|synchronized) ", ""))
        .forEach(facts::add);
    for (String fact : facts) {
      lines.add(
          (type.getName() + ": " + fact.replace(type.getName() + ".", "")).replace(PREFIX, ""));
    }
    Stream.of(type.getDeclaredClasses()).forEach(nested -> describe(nested, lines));
  }
}
