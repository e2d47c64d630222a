package dev.tyto.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** HotSpot passes over a pattern that matches nothing, and the radar then starts very slowly. */
class JitPatternsTest {
  @Test
  void everyPatternMatchesAKernelAndEveryKernelIsMatched() throws IOException {
    List<String> prefixes =
        Files.readAllLines(Path.of("src/main/sh/kernels.jit")).stream()
            .filter(line -> !line.startsWith("#") && line.contains(","))
            .map(line -> line.split(",", -1)[1].replace("*.*", "").replace('/', '.'))
            .toList();
    List<String> kernels =
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("dev.tyto.radar")
                .stream()
                .filter(JitPatternsTest::loadsVectors)
                .map(JavaClass::getName)
                .toList();

    assertThat(prefixes)
        .isNotEmpty()
        .allMatch(prefix -> kernels.stream().anyMatch(name -> name.startsWith(prefix)));
    assertThat(kernels).allMatch(name -> prefixes.stream().anyMatch(name::startsWith));
  }

  private static boolean loadsVectors(JavaClass type) {
    return type.getMethodCallsFromSelf().stream()
        .anyMatch(
            call ->
                call.getTargetOwner().getPackageName().equals("jdk.incubator.vector")
                    && call.getName().endsWith("Array"));
  }
}
