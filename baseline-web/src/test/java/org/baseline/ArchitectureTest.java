package org.baseline;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shape of the node. It is checked here, where every module of the WAR is in sight. */
class ArchitectureTest {
  /** A context may use those before it. */
  private static final List<String> CONTEXTS =
      List.of(
          "platform",
          "vault",
          "identity",
          "messaging",
          "attachments",
          "chain",
          "registry",
          "mapping",
          "privacy",
          "ceremony",
          "workflow",
          "certificate",
          "receivable",
          "attribute",
          "history",
          "styles",
          "entity",
          "imports",
          "trade",
          "delivery",
          "events",
          "claims",
          "operations");

  /** Plain Java, which runs with no server. */
  private static final List<String> LIBRARIES = List.of("zk", "data", "documents");

  private static final JavaClasses NODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("org/baseline/localnet/"))
          .importPackages("org.baseline");

  @Test
  void everyClassHasItsPlace() {
    classes()
        .should()
        .resideInAnyPackage(packages(CONTEXTS))
        .orShould()
        .resideInAnyPackage(packages(LIBRARIES))
        .orShould()
        .resideInAnyPackage(packages(List.of("api", "nats")))
        .because("a new context must take its place in the order")
        .check(NODE);
  }

  @Test
  void contextsDependOneWayOnly() {
    for (int i = 1; i < CONTEXTS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(CONTEXTS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(List.of(CONTEXTS.get(i))))
          .check(NODE);
    }
  }

  @Test
  void sharedPlumbingKnowsNoContextBeyondIdentity() {
    noClasses()
        .that()
        .resideInAPackage("org.baseline.api..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            packages(CONTEXTS.subList(CONTEXTS.indexOf("identity") + 1, CONTEXTS.size())))
        .check(NODE);
  }

  @Test
  void onlyThePersistenceModuleQueries() {
    noClasses()
        .that(DescribedPredicate.not(inModule("baseline-persistence")))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "jakarta\\.persistence\\.(EntityManager.*|.*Query|criteria\\..*)"
                + "|java\\.sql\\.(Connection|.*Statement)|javax\\.sql\\.DataSource")
        .check(NODE);
  }

  @Test
  void librariesNeedNoContainerAndNoContext() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LIBRARIES))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta..", "org.eclipse.microprofile..")
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(CONTEXTS))
        .check(NODE);
  }

  /** So the simulator runs the very rules that a node does, and a seed repeats a run. */
  @Test
  void protocolIsAPureFunction() {
    noClasses()
        .that()
        .resideInAPackage("org.baseline.workflow.protocol..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(jakarta|org\\.eclipse|java\\.(sql|io|net|security)).*|.*(Repository|Random)"
                + "|org\\.baseline\\.platform\\.Setting|java\\.time\\.Clock|java\\.lang\\.System")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(UUID.class, "randomUUID")
        .check(NODE);
  }

  @Test
  void oneBeanAsksTheProtocolAndStoresItsAnswer() {
    noClasses()
        .that()
        .doNotHaveSimpleName("InstanceWriter")
        .should()
        .callMethodWhere(
            describe(
                "decides, or writes what was decided",
                call ->
                    call.getTarget()
                        .getFullName()
                        .matches(
                            ".*\\.(Protocol\\.decide|StoredInstance\\.store|SignedAttemptRepository\\.add"
                                + "|ExecutionRepository\\.(put|remove|takeOutOfHistory))\\(.*")))
        .check(NODE);
  }

  @Test
  void nothingIsTiedToOneServer() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("fish.payara..", "org.glassfish..", "org.jboss..", "org.wildfly..")
        .check(NODE);
  }

  /** An event could create the bean before JAX-RS has started, and its fields would stay null. */
  @Test
  void beanThatTakesJaxRsContextObservesNoEvent() {
    noClasses()
        .that()
        .containAnyFieldsThat(annotatedWith(Context.class))
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Observes.class)
        .check(NODE);
  }

  private static DescribedPredicate<JavaClass> inModule(String module) {
    return describe(
        "are in " + module,
        type -> type.getSource().orElseThrow().getUri().toString().contains("/" + module + "/"));
  }

  private static String[] packages(List<String> names) {
    // Jobs and messages share the broker and the dead letters, so they have one place in the order.
    return names.stream()
        .flatMap(name -> name.equals("messaging") ? Stream.of(name, "jobs") : Stream.of(name))
        .map(name -> "org.baseline." + name + "..")
        .toArray(String[]::new);
  }
}
