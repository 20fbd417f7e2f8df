package io.luceneug.testing;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/**
 * Gives documents a keyword field to partition by, with every oddity that such a field can have.
 */
public final class Tenants {
  public static final String FIELD = "tenant";

  /** Nearly half of the documents have this one, and a fifth the next. */
  public static final String LARGE = "large";

  public static final String MEDIUM = "medium";

  /** A filter, and the ids that it passes. */
  public record Choice(Query filter, IntPredicate passes) {}

  private Tenants() {}

  /** Returns the terms of a document's field, which decide what a filter passes. */
  public static List<String> termsOf(int id) {
    int draw = drawOf(id);
    if (draw < 45) {
      return List.of(LARGE);
    }
    if (draw < 65) {
      return List.of(MEDIUM);
    }
    if (draw < 87) {
      return List.of(small(id));
    }
    return switch (draw) {
      case 87, 88, 89 -> List.of("only" + id);
      case 90, 91 -> List.of("");
      case 92, 93, 94 -> List.of();
      case 95, 96 -> List.of(LARGE, small(id));
      case 97 -> List.of(LARGE, MEDIUM);
      default -> List.of(MEDIUM);
    };
  }

  /** Returns its doc values, which for a few documents are not its terms. */
  private static List<String> valuesOf(int id) {
    return switch (drawOf(id)) {
      case 97, 98 -> List.of(LARGE);
      case 99 -> List.of(MEDIUM, LARGE);
      default -> termsOf(id);
    };
  }

  public static List<Field> fields(int id) {
    List<Field> fields = new ArrayList<>();
    termsOf(id).forEach(term -> fields.add(new StringField(FIELD, term, Field.Store.NO)));
    valuesOf(id)
        .forEach(value -> fields.add(new SortedSetDocValuesField(FIELD, new BytesRef(value))));
    return fields;
  }

  public static Choice of(String tenant) {
    return new Choice(new TermQuery(new Term(FIELD, tenant)), id -> termsOf(id).contains(tenant));
  }

  /** Returns a filter of some tenants, in any of the forms that one takes. */
  public static Choice any(Random random) {
    Choice first = of(anyTenant(random));
    Choice second = of(anyTenant(random));
    List<String> many =
        Stream.generate(() -> anyTenant(random)).limit(1 + random.nextInt(25)).toList();
    return switch (random.nextInt(7)) {
      case 0 ->
          new Choice(
              new TermInSetQuery(FIELD, many.stream().map(BytesRef::new).toList()),
              id -> !Collections.disjoint(termsOf(id), many));
      case 1 ->
          new Choice(
              both(first, Occur.SHOULD, second, Occur.SHOULD), first.passes.or(second.passes));
      case 2 ->
          new Choice(
              both(first, Occur.FILTER, second, Occur.MUST_NOT),
              first.passes.and(second.passes.negate()));
      case 3 ->
          new Choice(
              both(of(LARGE), Occur.MUST, second, Occur.FILTER),
              of(LARGE).passes.and(second.passes));
      case 4 -> new Choice(both(first, Occur.MUST, second, Occur.SHOULD), first.passes);
      default -> first;
    };
  }

  private static Query both(Choice first, Occur how, Choice second, Occur otherwise) {
    return new BooleanQuery.Builder().add(first.filter, how).add(second.filter, otherwise).build();
  }

  private static String anyTenant(Random random) {
    List<String> terms = termsOf(random.nextInt(1000));
    return terms.isEmpty() ? "nobody" : terms.getLast();
  }

  private static String small(int id) {
    return "small" + id % 37;
  }

  private static int drawOf(int id) {
    return Math.floorMod(HashCommon.murmurHash3(id), 100);
  }
}
