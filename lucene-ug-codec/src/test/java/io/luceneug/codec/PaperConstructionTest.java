package io.luceneug.codec;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.luceneug.graph.construction.paper.IterativeRepair;
import java.util.function.IntFunction;
import org.junit.Test;

public class PaperConstructionTest {
  private static final PaperConstruction DEFAULTS = PaperConstruction.defaults();

  @Test
  public void eachOptionSetsItsOwnParameterInACopy() {
    PaperConstruction changed =
        DEFAULTS
            .withEfSpatial(1)
            .withEfAttribute(2)
            .withMaxEdges(3)
            .withIterations(4)
            .withRepairPool(5);
    assertEquals(new IterativeRepair(1, 2, 3, 4, 5), changed.construction());
    assertEquals(new IterativeRepair(128, 300, 256, 5, 256), DEFAULTS.construction());
  }

  @Test
  public void aValueOutOfRangeIsRefusedByName() {
    assertRange("efSpatial", DEFAULTS::withEfSpatial, 1, 4096);
    assertRange("efAttribute", DEFAULTS::withEfAttribute, 0, 4096);
    assertRange("maxEdges", DEFAULTS::withMaxEdges, 2, 1024);
    assertRange("iterations", DEFAULTS::withIterations, 1, 100);
    assertRange("repairPool", DEFAULTS::withRepairPool, 0, 4096);
  }

  @Test
  public void formatsAreEqualOnlyIfTheyBuildAlike() {
    assertEquals(format(DEFAULTS), format(PaperConstruction.defaults()));
    assertNotEquals(format(DEFAULTS), format(DEFAULTS.withIterations(1)));
    assertNotEquals(format(DEFAULTS), new UnifiedGraphVectorsFormat());
  }

  private static UnifiedGraphVectorsFormat format(PaperConstruction construction) {
    return UnifiedGraphVectorsFormat.builder().paperConstruction(construction).build();
  }

  private static void assertRange(
      String name, IntFunction<PaperConstruction> option, int min, int max) {
    assertNotEquals(option.apply(min), option.apply(max));
    for (int value : new int[] {min - 1, max + 1}) {
      String message =
          assertThrows(IllegalArgumentException.class, () -> option.apply(value)).getMessage();
      assertTrue(message, message.startsWith(name + " must be between"));
    }
  }
}
