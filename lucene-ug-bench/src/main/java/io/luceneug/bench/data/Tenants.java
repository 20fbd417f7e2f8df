package io.luceneug.bench.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** The tenant that each row belongs to, if any. */
public final class Tenants {
  public static final String FIELD = "tenant";

  /** Stands in place of a name, for a row that belongs to no tenant. */
  public static final String NONE = "";

  /** A tenant that is this many times smaller than a class's largest may begin the next class. */
  private static final int CLASS_SPREAD = 3;

  /** Each class but the last has at least this share of the rows, so that classes are few. */
  private static final double LEAST_CLASS_SHARE = 0.1;

  private final List<String> names = new ArrayList<>();
  private final IntList sizes = new IntArrayList();

  /** For each row, its place in {@link #names}. */
  private final int[] owners;

  /** Takes a name, or {@link #NONE}, for each row. */
  public Tenants(List<String> rows) {
    owners = new int[rows.size()];
    Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
    for (int row = 0; row < owners.length; row++) {
      int number = numbers.getOrDefault(rows.get(row), names.size());
      if (number == names.size()) {
        numbers.put(rows.get(row), number);
        names.add(rows.get(row));
        sizes.add(0);
      }
      owners[row] = number;
      sizes.set(number, sizes.getInt(number) + 1);
    }
  }

  /** Returns the name of a row's tenant, or {@link #NONE}. */
  public String of(int row) {
    return names.get(owners[row]);
  }

  /** The tenants of the first rows alone. */
  public Tenants first(int rows) {
    return new Tenants(IntStream.range(0, rows).mapToObj(this::of).toList());
  }

  public List<Tenant> largestFirst() {
    return IntStream.range(0, names.size())
        .filter(number -> !names.get(number).equals(NONE))
        .mapToObj(Tenant::new)
        .sorted(Comparator.comparingInt(Tenant::size).reversed())
        .toList();
  }

  /** Groups the tenants by size, the largest first, since size decides what a search costs. */
  public List<List<Tenant>> sizeClasses() {
    List<Tenant> all = largestFirst();
    double leastRows = LEAST_CLASS_SHARE * all.stream().mapToInt(Tenant::size).sum();
    List<List<Tenant>> classes = new ArrayList<>();
    int rows = 0;
    for (Tenant tenant : all) {
      if (classes.isEmpty()
          || (rows >= leastRows
              && (long) CLASS_SPREAD * tenant.size() <= classes.getLast().getFirst().size())) {
        classes.add(new ArrayList<>());
        rows = 0;
      }
      classes.getLast().add(tenant);
      rows += tenant.size();
    }
    return classes;
  }

  /** One of these tenants. */
  public final class Tenant implements Keyword {
    private final int number;

    private Tenant(int number) {
      this.number = number;
    }

    public String name() {
      return names.get(number);
    }

    /** How many rows it has. */
    public int size() {
      return sizes.getInt(number);
    }

    @Override
    public boolean isOn(int row) {
      return owners[row] == number;
    }

    @Override
    public Query query() {
      return new TermQuery(new Term(FIELD, name()));
    }

    @Override
    public String toString() {
      return FIELD + ":" + name();
    }
  }
}
