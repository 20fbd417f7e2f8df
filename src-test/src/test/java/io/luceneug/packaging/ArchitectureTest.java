package io.luceneug.packaging;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaPackage;
import java.lang.module.ModuleDescriptor;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Test;

public class ArchitectureTest {
  /** A package may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "io.luceneug.codes.kernel",
          "io.luceneug.hits",
          "io.luceneug.plan",
          "io.luceneug.interval",
          "io.luceneug.keys",
          "io.luceneug.scale",
          "io.luceneug.graph",
          "io.luceneug.codes",
          "io.luceneug.codes.estimate",
          "io.luceneug.cluster",
          "io.luceneug.sets",
          "io.luceneug.graph.construction",
          "io.luceneug.graph.construction.paper",
          "io.luceneug.schema",
          "io.luceneug.partition",
          "io.luceneug.store",
          "io.luceneug.store.backward",
          "io.luceneug.match",
          "io.luceneug.nearest",
          "io.luceneug.revision",
          "io.luceneug.staleness",
          "io.luceneug.segment",
          "io.luceneug.document",
          "io.luceneug.codec",
          "io.luceneug.migrate.copy",
          "io.luceneug.migrate",
          "io.luceneug.search.request",
          "io.luceneug.search.decay",
          "io.luceneug.search.partition",
          "io.luceneug.search.filter",
          "io.luceneug.search.result",
          "io.luceneug.search.execution",
          "io.luceneug.search.values",
          "io.luceneug.search",
          "io.luceneug.embedded.entry",
          "io.luceneug.embedded.schema",
          "io.luceneug.embedded.disk",
          "io.luceneug.embedded.index",
          "io.luceneug.embedded.condition",
          "io.luceneug.embedded.filter",
          "io.luceneug.embedded.version",
          "io.luceneug.embedded.group",
          "io.luceneug.embedded.match",
          "io.luceneug.embedded.search",
          "io.luceneug.embedded",
          "io.luceneug.langchain4j",
          "io.luceneug.springai",
          "io.luceneug.springai.autoconfigure");

  private static final int MOST_FILES = 14;

  @Test
  public void everyClassIsInAPackageWithAPlaceInTheOrder() {
    assertEquals(
        Set.copyOf(PACKAGES),
        Library.CLASSES.stream().map(JavaClass::getPackageName).collect(Collectors.toSet()));
  }

  @Test
  public void packagesDependOneWay() {
    for (int i = 1; i < PACKAGES.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(PACKAGES.subList(0, i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(PACKAGES.get(i))
          .check(Library.CLASSES);
    }
  }

  @Test
  public void theGraphKnowsNoSegmentOrFile() {
    noClasses()
        .that()
        .resideInAnyPackage("io.luceneug.keys", "io.luceneug.graph..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.lucene.codecs..",
            "org.apache.lucene.index",
            "org.apache.lucene.store",
            "java.nio.file")
        .check(Library.CLASSES);
  }

  @Test
  public void noClassHasANameThatHidesItsJob() {
    classes().should().haveNameNotMatching(".*(Utils?|Helper|Manager|Impl)").check(Library.CLASSES);
  }

  @Test
  public void onlyItsAdapterKnowsAFramework() {
    Map.of(
            "io.luceneug.langchain4j..", "dev.langchain4j..",
            "io.luceneug.springai..", "org.springframework..")
        .forEach(
            (adapter, framework) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackage(adapter)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(adapter, framework)
                    .check(Library.CLASSES));
  }

  @Test
  public void internalPackagesAreExportedToTheNextModulesOnly() {
    Map<String, Set<String>> friends =
        Map.of(
            "io.luceneug.codec", Set.of("io.luceneug.query"),
            "io.luceneug.embedded", Set.of("io.luceneug.langchain4j", "io.luceneug.springai"));
    for (ModuleDescriptor module : Library.MODULES) {
      assertEquals(
          friends.getOrDefault(module.name(), Set.of()),
          module.exports().stream()
              .flatMap(export -> export.targets().stream())
              .collect(Collectors.toSet()));
    }
    assertEquals(
        Set.of(
            "io.luceneug.interval",
            "io.luceneug.document",
            "io.luceneug.codec",
            "io.luceneug.migrate",
            "io.luceneug.search",
            "io.luceneug.langchain4j",
            "io.luceneug.springai"),
        Library.API_PACKAGES);
  }

  @Test
  public void everyPackageIsSmallAndDescribed() {
    for (String name : PACKAGES) {
      JavaPackage found = Library.CLASSES.getPackage(name);
      long files =
          found.getClasses().stream()
              .filter(type -> type.isTopLevelClass() && !type.isArray())
              .count();
      assertTrue(name + " has " + files + " files", files <= MOST_FILES);
      assertTrue(name + " has no package-info", found.tryGetPackageInfo().isPresent());
    }
  }
}
