package io.luceneug.bench.data;

import static org.junit.Assert.assertEquals;

import io.luceneug.bench.data.Tenants.Tenant;
import io.luceneug.bench.dataset.DrawnTenants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.Test;

public class TenantsTest {
  @Test
  public void theDrawnTenantsFallIntoFiveClassesOfAFifthEach() {
    List<List<Tenant>> classes = DrawnTenants.of(10_000).sizeClasses();
    assertEquals(List.of(1, 4, 20, 100, 1000), classes.stream().map(List::size).toList());
    for (List<Tenant> each : classes) {
      each.forEach(tenant -> assertEquals(2000 / each.size(), tenant.size()));
    }
  }

  @Test
  public void aClassTakesSimilarSizesAndALongTailIsOneClass() {
    List<String> rows = new ArrayList<>(Collections.nCopies(5000, Tenants.NONE));
    for (int size : new int[] {1, 400, 3, 300, 9, 27}) {
      rows.addAll(Collections.nCopies(size, "of " + size));
    }
    assertEquals(
        List.of(List.of(400, 300), List.of(27, 9, 3, 1)),
        new Tenants(rows)
            .sizeClasses().stream().map(each -> each.stream().map(Tenant::size).toList()).toList());
  }
}
