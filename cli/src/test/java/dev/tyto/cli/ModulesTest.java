package dev.tyto.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
    "radar, jdk.incubator.vector org.ejml org.locationtech.proj4j",
    "io, dev.tyto.schemas org.apache.avro com.fasterxml.jackson org.apache.commons.compress org.yaml",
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
  @ValueSource(
      strings = {
        "schemas",
        "io",
        "topics",
        "job",
        "display",
        "cli",
        "radar.inspect",
        "radar.simulate"
      })
  void noPackagesImportEachOther(String module) {
    String root = "dev.tyto." + module;
    slices()
        .matching("dev.tyto.(**)")
        .should()
        .beFreeOfCycles()
        .check(TYTO.that(resideInAPackage(root + "..")));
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
