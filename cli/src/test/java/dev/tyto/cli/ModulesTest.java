package dev.tyto.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each module may use. docs/architecture.md has the same table. */
class ModulesTest {
  private static final JavaClasses TYTO =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.tyto");

  @ParameterizedTest
  @CsvSource({
    "schemas, org.apache.avro com.fasterxml.jackson",
    "radar, jdk.incubator.vector org.ejml org.jtransforms org.visnow.jlargearrays org.locationtech.proj4j",
    "io, dev.tyto.schemas org.apache.avro com.fasterxml.jackson com.sun.jna com.sun.nio.file org.zeromq org.apache.commons.compress org.yaml io.jhdf",
    "topics, dev.tyto.schemas org.apache.avro org.apache.kafka",
    "job, dev.tyto.topics dev.tyto.schemas dev.tyto.radar org.apache.avro org.apache.flink org.apache.kafka",
    "display, dev.tyto.topics dev.tyto.schemas dev.tyto.radar org.apache.avro org.apache.kafka com.fasterxml.jackson com.sun.net"
  })
  void aModuleUsesOnlyWhatItMay(String module, String others) {
    String[] allowed =
        Stream.of(("java org.jspecify dev.tyto." + module + " " + others).split(" "))
            .map(name -> name + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("dev.tyto." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(TYTO);
  }

  @ParameterizedTest
  @ValueSource(strings = {"schemas", "io", "topics", "job", "display", "cli", "radar"})
  void noPackagesImportEachOther(String module) {
    String root = "dev.tyto." + module;
    slices()
        .matching("dev.tyto.(**)")
        .should()
        .beFreeOfCycles()
        .check(TYTO.that(resideInAPackage(root + "..")));
  }

  /** The radar's packages in order. Each may use those before it, and no other. */
  @Test
  void aStageUsesOnlyTheDomainTheKernelsAndEarlierStages() {
    List<String> order =
        List.of(
            ("domain settings kernel sync waveform demodulate clutter array map detect region cpi"
                    + " solver estimate track locate plan simulate inspect")
                .split(" "));
    Set<String> rooms = new HashSet<>();
    for (JavaClass user : TYTO.that(resideInAPackage("dev.tyto.radar.."))) {
      rooms.add(room(user));
      for (Dependency use : user.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        if (used.getPackageName().startsWith("dev.tyto.radar.")) {
          assertThat(order.indexOf(room(used)))
              .as(use.getDescription())
              .isLessThanOrEqualTo(order.indexOf(room(user)));
        }
      }
    }
    assertThat(order).containsAll(rooms);
  }

  private static String room(JavaClass type) {
    return type.getPackageName().substring("dev.tyto.radar.".length()).replaceAll("\\..*", "");
  }

  @Test
  void noPackageHasMoreThanSixteenClasses() {
    Map<String, Long> counts =
        TYTO.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

    assertThat(counts)
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(16));
  }

  @Test
  void theRadarTouchesNoFileOrSocket() {
    noClasses()
        .that()
        .resideInAPackage("dev.tyto.radar..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.(nio\\.(file|channels)\\.|net\\.|io\\.(File|RandomAccess)).*")
        .check(TYTO);
  }

  @Test
  void theStagesThatProcessSharesKnowNothingOfFlinkOrKafka() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.tyto.job.window..", "dev.tyto.job.report..", "dev.tyto.cli.process..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..", "dev.tyto.topics..")
        .check(TYTO);
  }
}
