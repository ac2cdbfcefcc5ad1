package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import java.util.List;
import org.apache.calcite.sql.SqlNode;

/** The query of a view, and what its names mean now. */
public final class ViewText {
  private final QueryResolver resolver;
  private final SqlNode query;

  public ViewText(Resolution resolution, Source source, SqlNode query) {
    this.resolver = new QueryResolver(resolution, source);
    this.query = query;
  }

  public static ViewText of(Resolution resolution, QualifiedName view, String sql) {
    Source source = new Source(sql, view);
    return new ViewText(resolution, source, new Tokens(source).query());
  }

  /** Must come before the methods below, which tell how far it got if it fails. */
  public NamedQuery resolve() {
    return resolver.close(resolver.resolve(query, Context.TOP, List.of()));
  }

  /** The tables and views that the text itself names. */
  public List<QualifiedName> relations() {
    return resolver.references().uses().stream().map(References.Use::meant).toList();
  }

  /** Equal in two catalogs only if every name in the text means the same column in both. */
  public List<String> meaning() {
    return resolver.references().columns();
  }

  /** The text between the offsets, with every schema but main written out. */
  public String withSchemas(QualifiedName view, int start, int end) {
    Source source = resolver.source();
    StringBuilder text = new StringBuilder();
    int copied = start;
    for (References.Use use : resolver.references().uses()) {
      int offset = use.written().offset();
      String schema = use.meant().schema();
      if (use.meant().isTemporary() && !view.isTemporary()) {
        throw source.error(
            ErrorCode.INVALID_TABLE_DEFINITION,
            offset,
            Source.quote(use.written().name())
                + " is temporary, so a view of it must be too. Use CREATE TEMPORARY VIEW");
      }
      if (use.written().schema() == null
          && !schema.equalsIgnoreCase(QualifiedName.DEFAULT_SCHEMA)) {
        text.append(source.text(), copied, offset).append(Name.quoted(schema)).append('.');
        copied = offset;
      }
    }
    return text.append(source.text(), copied, end).toString();
  }

  /** The whole text, with its stars written out. */
  public String withoutStars() {
    return resolver.stars().writeOut(resolver.source());
  }
}
