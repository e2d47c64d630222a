package dev.tyto.cli;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HotSpot passes over a pattern that matches nothing, and the radar then runs very slowly. */
class JitPatternsTest {
  private static final List<JavaCodeUnit> METHODS =
      new ClassFileImporter()
              .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
              .importPackages("dev.tyto.radar", "dev.tyto.io")
              .stream()
              .<JavaCodeUnit>flatMap(type -> type.getMethods().stream())
              .toList();

  @ParameterizedTest
  @ValueSource(strings = {"kernels.jit", "optimised.jit"})
  void everyPatternMatchesAMethodAndEveryKernelIsMatched(String file) throws IOException {
    List<Predicate<String>> patterns =
        Pattern.compile("dev/tyto/[\\w/]+\\.(\\w+|\\*)")
            .matcher(Files.readString(Path.of("src/main/sh", file)))
            .results()
            .map(found -> found.group().replaceAll("[./]", "[.]").replace("*", "\\w+"))
            .map(expression -> Pattern.compile(expression).asMatchPredicate())
            .toList();

    assertThat(patterns)
        .isNotEmpty()
        .allMatch(pattern -> METHODS.stream().map(JitPatternsTest::name).anyMatch(pattern));
    assertThat(kernels().map(JitPatternsTest::name))
        .isNotEmpty()
        .allMatch(name -> patterns.stream().anyMatch(pattern -> pattern.test(name)));
  }

  @Test
  void theRehearsalCallsAllOfTheVectorApiThatAKernelDoes() {
    Set<String> rehearsed = operations(METHODS.stream().filter(JitPatternsTest::rehearses));

    assertThat(operations(kernels())).isNotEmpty().isSubsetOf(rehearsed);
  }

  private static Stream<JavaCodeUnit> kernels() {
    return METHODS.stream()
        .filter(method -> !rehearses(method))
        .filter(
            method ->
                operations(Stream.of(method)).stream().anyMatch(call -> call.contains("Array(")));
  }

  private static boolean rehearses(JavaCodeUnit method) {
    return method.getOwner().getSimpleName().equals("Rehearsal");
  }

  private static Set<String> operations(Stream<JavaCodeUnit> methods) {
    return methods
        .flatMap(method -> method.getMethodCallsFromSelf().stream())
        .map(JavaMethodCall::getTarget)
        .filter(
            target -> target.getOwner().getName().matches("jdk\\.incubator\\.vector\\.\\w*Vector"))
        .map(target -> target.getFullName())
        .collect(toSet());
  }

  private static String name(JavaCodeUnit method) {
    return method.getOwner().getName() + "." + method.getName();
  }
}
