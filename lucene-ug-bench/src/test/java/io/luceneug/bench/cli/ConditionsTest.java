package io.luceneug.bench.cli;

import static org.junit.Assert.assertEquals;

import java.util.List;
import org.junit.Test;

public class ConditionsTest {
  @Test
  public void theProcessorIsNamedWithItsFamilyAndModel() {
    List<String> cpuInfo =
        List.of("cpu family\t: 25", "model\t\t: 1", "model name\t: AMD EPYC", "");
    assertEquals("AMD EPYC (family 25, model 1)", Conditions.processor(cpuInfo));
    assertEquals("unknown model", Conditions.processor(List.of()));
  }
}
