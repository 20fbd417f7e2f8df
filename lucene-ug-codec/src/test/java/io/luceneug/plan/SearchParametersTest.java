package io.luceneug.plan;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.luceneug.hits.Goal;
import io.luceneug.hits.WeightedScore;
import java.lang.reflect.RecordComponent;
import java.util.Random;
import org.junit.Test;

public class SearchParametersTest {
  private final Random random = new Random(1);

  /** It reads the record by reflection, so that a new parameter cannot escape it. */
  @Test
  public void noParameterFallsAsTheEffortGrows() throws ReflectiveOperationException {
    for (int i = 0; i < 3000; i++) {
      Goal goal = anyGoal();
      Effort less = anyEffort().withBeamWidth(upTo(Effort.MAX_BEAM_WIDTH / 2));
      Effort more =
          random.nextBoolean()
              ? less.withBeamWidth(less.beamWidth() + upTo(less.beamWidth()))
              : less.withOversampling(less.oversampling() + upTo(100));
      SearchParameters low = new Planner(goal, less).parameters();
      SearchParameters high = new Planner(goal, more).parameters();
      for (RecordComponent parameter : SearchParameters.class.getRecordComponents()) {
        double before = ((Number) parameter.getAccessor().invoke(low)).doubleValue();
        double after = ((Number) parameter.getAccessor().invoke(high)).doubleValue();
        assertTrue(low + " then " + high, before > 0 && before <= after);
      }
    }
  }

  @Test
  public void theDefaultIsThePointOfItsOwnBeamWidth() {
    for (int i = 0; i < 1000; i++) {
      Goal goal = anyGoal();
      Effort effort = anyEffort();
      SearchParameters byDefault = new Planner(goal, effort).parameters();
      assertEquals(
          byDefault, new Planner(goal, effort.withBeamWidth(byDefault.beamWidth())).parameters());
    }
  }

  @Test
  public void oversamplingIsABeamOfThatManyTimesTheHits() {
    Goal goal = Goal.nearest(20);
    assertEquals(
        new Planner(goal, Effort.DEFAULT.withBeamWidth(150)).parameters(),
        new Planner(goal, Effort.DEFAULT.withOversampling(7.5f)).parameters());
  }

  @Test
  public void aBeamHoldsAtLeastTheHitsAndAtLeastTen() {
    Effort narrowest = Effort.DEFAULT.withBeamWidth(1);
    assertEquals(10, new Planner(Goal.nearest(3), narrowest).parameters().beamWidth());
    assertEquals(70, new Planner(Goal.nearest(70), narrowest).parameters().beamWidth());
    Goal all = Goal.nearest(Integer.MAX_VALUE);
    assertEquals(Integer.MAX_VALUE, new Planner(all, Effort.DEFAULT).parameters().beamWidth());
  }

  private Goal anyGoal() {
    return new Goal(
        upTo(100_000),
        random.nextBoolean() ? WeightedScore.NONE : 0.5,
        random.nextBoolean() ? Double.POSITIVE_INFINITY : 0.9,
        random.nextBoolean(),
        random.nextBoolean());
  }

  private Effort anyEffort() {
    return new Effort(0, random.nextBoolean() ? 0 : upTo(10), random.nextBoolean(), false);
  }

  /** Draws small numbers as often as large ones. */
  private int upTo(int most) {
    return (int) Math.pow(most, random.nextDouble());
  }
}
