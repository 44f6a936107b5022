package io.surd.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.AndFullName.Predicates.fullNameMatching;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses SURD =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.surd");

  private static final String[] CORE = {"io.surd.estimator..", "io.surd.topology.internal.core.."};

  @Test
  void theEstimatorIsMathematicsAlone() {
    classes()
        .that()
        .resideInAPackage("io.surd.estimator..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.surd.estimator..", "org.apache.commons.math3..", "org.jspecify..", "java..")
        .check(SURD);
  }

  @Test
  void aConsumerNeedsNeitherStreamsNorTheService() {
    noClasses()
        .that()
        .resideInAnyPackage("io.surd.schemas..", "io.surd.avro..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.surd.topology..", "io.surd.app..", "org.apache.kafka.streams..")
        .check(SURD);
  }

  @Test
  void theTopologyKnowsNoCommandLineServerOrBroker() {
    noClasses()
        .that()
        .resideInAPackage("io.surd.topology..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.surd.app..", "picocli..", "io.javalin..", "kafka..")
        .check(SURD);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.surd.(**)").should().beFreeOfCycles().check(SURD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"topology.internal", "app.internal"})
  void noWingsFormACycle(String module) {
    slices().matching("io.surd." + module + ".(*)..").should().beFreeOfCycles().check(SURD);
  }

  @Test
  void theCoreKnowsNoKafkaAndNoOtherWing() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..",
            "..internal.kafka..",
            "..internal.format..",
            "..internal.decode..",
            "..internal.connect..")
        .check(SURD);
  }

  @Test
  void theCoreReadsAndWritesNoBytes() {
    noClasses()
        .that()
        .resideInAPackage("..internal.core..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("java.io..", "java.nio", "org.apache.avro.io..")
                .or(type(byte[].class)))
        .orShould()
        .callCodeUnitWhere(target(nameMatching("(to|from)Bytes")))
        .check(SURD);
  }

  @Test
  void theStoredFormatKnowsNoKafka() {
    noClasses()
        .that()
        .resideInAPackage("..internal.format..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "..internal.kafka..")
        .check(SURD);
  }

  /** Beside SurdTopology and Replay it may use settings, events, commands and topic creation. */
  @Test
  void theAppEntersTheTopologyByOneWay() {
    noClasses()
        .that()
        .resideInAPackage("io.surd.app..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "..internal.core..", "..internal.format..", "..topology.internal.kafka..")
                .and(resideOutsideOfPackages("..core.event", "..core.key", "..core.text"))
                .and(not(simpleNameEndingWith("Settings")))
                .and(not(assignableTo(Throwable.class)))
                .and(not(simpleName("Topics")))
                .and(not(simpleName("CommandFormat"))))
        .check(SURD);
  }

  /** Four of the Avro records carry what the estimator has a class for, under its name. */
  @Test
  void noTwoClassesHaveOneName() {
    assertThat(
            SURD.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type -> !type.getPackageName().equals("io.surd.avro"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void thePerKeyCoreDrawsNoUnseededRandomNumber() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .callCodeUnitWhere(
            target(
                fullNameMatching(
                    "java\\.util\\.(Splittable)?Random\\.<init>\\(\\)|.*\\.Math\\.random\\(\\)"
                        + "|.*ThreadLocalRandom.*|.*UUID\\.randomUUID\\(\\)")))
        .check(SURD);
  }

  @Test
  void theDashboardAndTheNotifierAreOnlyConsumers() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..app.internal.dashboard..", "..app.internal.output..", "..app.internal.notify..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka.streams..", "io.surd.topology.internal.kafka..")
        .check(SURD);
  }

  @Test
  void kafkaStreamsIsUsedThroughItsPublicApi() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.kafka.streams..internals..")
        .check(SURD);
  }

  @Test
  void theAppPromisesNoClass() {
    classes()
        .that()
        .resideInAPackage("io.surd.app..")
        .should()
        .resideInAPackage("io.surd.app.internal..")
        .check(SURD);
  }
}
