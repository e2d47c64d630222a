package dev.tyto.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** HotSpot passes over a pattern that matches nothing, and the radar then starts very slowly. */
class JitPatternsTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.tyto.radar", "dev.tyto.io");

  @Test
  void everyPatternMatchesAKernelAndEveryKernelIsMatched() throws IOException {
    List<String> prefixes =
        Files.readAllLines(Path.of("src/main/sh/kernels.jit")).stream()
            .filter(line -> !line.startsWith("#") && line.contains(","))
            .map(line -> line.split(",", -1)[1].replace("*.*", "").replace('/', '.'))
            .toList();
    List<String> kernels =
        CLASSES.stream().filter(JitPatternsTest::loadsVectors).map(JavaClass::getName).toList();

    assertThat(prefixes)
        .isNotEmpty()
        .allMatch(prefix -> kernels.stream().anyMatch(name -> name.startsWith(prefix)));
    assertThat(kernels).allMatch(name -> prefixes.stream().anyMatch(name::startsWith));
  }

  @Test
  void everyDirectiveOfProcessMatchesAMethodAndEveryKernelIsOptimised() throws IOException {
    List<Predicate<String>> patterns =
        Pattern.compile("\"(dev/tyto/[^\"]+)\"")
            .matcher(Files.readString(Path.of("src/main/sh/process.jit")))
            .results()
            .map(
                found ->
                    Pattern.compile(found.group(1).replaceAll("[./]", "[.]").replace("*", ".*"))
                        .asMatchPredicate())
            .toList();
    List<String> methods =
        CLASSES.stream()
            .flatMap(type -> type.getMethods().stream())
            .map(method -> method.getOwner().getName() + "." + method.getName())
            .toList();

    assertThat(patterns).isNotEmpty().allMatch(pattern -> methods.stream().anyMatch(pattern));
    assertThat(
            CLASSES.stream()
                .filter(JitPatternsTest::loadsVectors)
                .map(type -> type.getName() + ".any"))
        .isNotEmpty()
        .allMatch(name -> patterns.stream().anyMatch(pattern -> pattern.test(name)));
  }

  private static boolean loadsVectors(JavaClass type) {
    return type.getMethodCallsFromSelf().stream()
        .anyMatch(
            call ->
                call.getTargetOwner().getPackageName().equals("jdk.incubator.vector")
                    && call.getName().endsWith("Array"));
  }
}
