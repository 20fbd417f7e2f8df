package io.luceneug.packaging;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.Assert.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Test;

public class ArchitectureTest {
  /** A package may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "io.luceneug.interval",
          "io.luceneug.graph",
          "io.luceneug.internal",
          "io.luceneug.document",
          "io.luceneug.codec",
          "io.luceneug.migrate",
          "io.luceneug.search");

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
        .resideInAPackage("io.luceneug.graph")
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
  public void internalPackagesAreExportedToTheQueryModuleOnly() {
    assertEquals(
        Set.of("io.luceneug.query"),
        Library.MODULES.stream()
            .flatMap(module -> module.exports().stream())
            .flatMap(export -> export.targets().stream())
            .collect(Collectors.toSet()));
    assertEquals(
        List.of("io.luceneug.graph", "io.luceneug.internal"),
        PACKAGES.stream().filter(name -> !Library.API_PACKAGES.contains(name)).toList());
  }
}
