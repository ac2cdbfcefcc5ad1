package dev.basalt.planner.resolve;

import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves a sample of a FROM item, which keeps the item's names. */
final class SampleResolver {
  private static final double HASHES = 0x1p63;

  private final QueryResolver queries;
  private final Terms terms;
  private final SqlParserPos position;

  SampleResolver(QueryResolver queries, SqlParserPos position) {
    this.queries = queries;
    this.terms = queries.terms();
    this.position = position;
  }

  FromResolver.From resolve(Syntax.Sample sample, FromResolver.From table, FromResolver from) {
    List<Field> fields = table.namespace().allFields();
    SelectList items = new SelectList(terms);
    items.addAll(fields, position);
    Layers layers = new Layers(queries, Layers.select(table.node(), position), items);
    Term size = new Term.Constant(sample.size(), position);
    Term draw = draw(sample.seed(), items.nodes());
    if (sample.percent()) {
      Term share = terms.call("/", position, size, number(100));
      layers.keep(terms.compare(Comparison.LESS, position, draw, share));
    } else {
      layers.top().setOrderBy(SqlNodeList.of(SortKey.ascending(terms.node(draw)).node()));
      layers.top().setFetch(terms.node(terms.apply(Form.ROW_COUNT, position, size)));
    }
    FromResolver.From rows = from.of(layers.finish());
    Map<Field, Field> sampled = new HashMap<>();
    for (Field field : fields) {
      SqlNode value = rows.namespace().fields().get(sampled.size()).read(position);
      sampled.put(field, new Field(field.name(), value, field.text()));
    }
    return new FromResolver.From(rows.node(), table.namespace().replace(sampled));
  }

  /**
   * A number from 0 up to 1 for each row. With a seed it comes from the row's values, and from
   * which copy of them the row is, so the order in which rows arrive cannot change the sample.
   */
  private Term draw(@Nullable Literal seed, List<SqlNode> columns) {
    if (seed == null) {
      return terms.call("random", position);
    }
    List<Term> parts = new ArrayList<>(List.of(new Term.Constant(seed, position)));
    parts.add(new Analytics(queries).number("row_number", columns, List.of(), position));
    columns.forEach(column -> parts.add(new Term.Node(column)));
    Term hash = terms.apply(new Scalar.Function("hash"), position, parts);
    return terms.call("/", position, hash, number(Math.nextUp(HASHES)));
  }

  private Term number(double value) {
    return new Term.Constant(new Literal(DataType.DOUBLE, value), position);
  }
}
