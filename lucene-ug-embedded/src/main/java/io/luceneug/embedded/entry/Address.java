package io.luceneug.embedded.entry;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What tells an entry from all others: an id is unique only within its tenant.
 *
 * @param tenant null for an entry of no tenant, as all are in a store without a tenant key
 */
public record Address(@Nullable String tenant, String id) implements Comparable<Address> {
  private static final Comparator<Address> ORDER =
      Comparator.comparing(Address::id)
          .thenComparing(Address::tenant, Comparator.nullsFirst(Comparator.naturalOrder()));

  /** Returns a string that no other address has. It is part of the store's format. */
  public String spelling() {
    return tenant == null ? ":" + id : tenant.length() + ":" + tenant + id;
  }

  /** Reads a {@link #spelling}. */
  public static Address parse(String spelling) {
    int colon = spelling.indexOf(':');
    if (colon == 0) {
      return new Address(null, spelling.substring(1));
    }
    int idAt = colon + 1 + Integer.parseInt(spelling, 0, colon, 10);
    return new Address(spelling.substring(colon + 1, idAt), spelling.substring(idAt));
  }

  @Override
  public int compareTo(Address other) {
    return ORDER.compare(this, other);
  }
}
