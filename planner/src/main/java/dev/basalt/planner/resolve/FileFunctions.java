package dev.basalt.planner.resolve;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileKind;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.planner.calcite.RowSource;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.parser.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves one item of FROM that reads files: a path, or a call such as read_csv. */
final class FileFunctions {
  /** The options whose values are the names of types. */
  private static final Set<String> TYPE_OPTIONS =
      Set.of("columns", "types", "dtypes", "column_types", "hive_types", "auto_type_candidates");

  private final QueryResolver queries;
  private final Source source;
  private final FromResolver from;
  private final Context context;
  private final SqlParserPos position;

  FileFunctions(QueryResolver queries, FromResolver from, Context context, SqlParserPos position) {
    this.queries = queries;
    this.source = queries.source();
    this.from = from;
    this.context = context;
    this.position = position;
  }

  /** A path by itself, whose format its extension gives. The table is named after the file. */
  FromResolver.From path(String path) {
    FileKind kind = FileKind.ofPath(path);
    if (kind == null) {
      throw source.error(
          ErrorCode.UNDEFINED_TABLE,
          position,
          "The extension of %s does not say what it holds; use read_csv, read_json, read_parquet or read_arrow"
              .formatted(ValueText.quote(path)));
    }
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    String stem = name.substring(0, Math.max(0, name.indexOf('.')));
    return table(new FileSource(kind, List.of(path), List.of()), stem.isEmpty() ? name : stem);
  }

  FromResolver.From call(FileKind kind, Syntax.Call call, boolean ordinality) {
    if (ordinality) {
      throw source.unsupported(Source.start(position), call.name() + " WITH ORDINALITY");
    }
    List<SqlNode> arguments = call.arguments();
    if (call.hasAggregateClauses()
        || call.window() != null
        || arguments.isEmpty()
        || Syntax.of(arguments.get(0)) instanceof Syntax.Named) {
      throw misused(call, position);
    }
    List<String> paths = paths(value(arguments.get(0)), call);
    Map<String, FileSource.Option> options = new LinkedHashMap<>();
    for (SqlNode argument : arguments.subList(1, arguments.size())) {
      if (!(Syntax.of(argument) instanceof Syntax.Named named)) {
        throw misused(call, argument.getParserPosition());
      }
      String name = named.name().toLowerCase(Locale.ROOT);
      if (options.put(name, new FileSource.Option(name, option(name, named.value()))) != null) {
        throw source.error(
            ErrorCode.SYNTAX_ERROR,
            argument.getParserPosition(),
            "The option " + Source.quote(name) + " is given twice");
      }
    }
    return table(new FileSource(kind, paths, List.copyOf(options.values())), call.name());
  }

  private FromResolver.From table(FileSource files, String alias) {
    List<DataType.Field> columns = columns(files);
    SizeLimit.COLUMNS.check(columns.size());
    columns.forEach(column -> SizeLimit.checkedType(column.type()));
    // As a table in a schema of its own, it may stand beside another of its name, and a view writes
    // out its stars.
    String schema = "file at " + Source.start(position);
    return from.leaf(
        new RowSource.FileColumns(files, columns),
        columns.stream().map(DataType.Field::name).toList(),
        schema,
        alias,
        position);
  }

  /** A fault within a file has its own line, which a place in the statement would obscure. */
  private List<DataType.Field> columns(FileSource files) {
    try {
      return queries.path().catalog().files().open(files).columns();
    } catch (BasaltException e) {
      boolean isInStatement =
          e.code() == ErrorCode.SYNTAX_ERROR || e.code() == ErrorCode.INVALID_PARAMETER_VALUE;
      throw isInStatement ? source.error(e.code(), position, e.getMessage()) : e;
    }
  }

  private List<String> paths(Literal value, Syntax.Call call) {
    List<?> items =
        value.type().kind() == TypeKind.LIST && value.value() instanceof List<?> list
            ? list
            : Collections.singletonList(value.value());
    if (items.isEmpty() || !items.stream().allMatch(String.class::isInstance)) {
      throw source.error(
          ErrorCode.INVALID_PARAMETER_VALUE,
          position,
          call.name() + " needs a path, or a list of at least one, as text that is not NULL");
    }
    return items.stream().map(String.class::cast).toList();
  }

  private Literal option(String name, SqlNode written) {
    if (written instanceof SqlIdentifier word && word.isSimple()) {
      return Literal.text(word.getSimple());
    }
    Literal value = value(written);
    return TYPE_OPTIONS.contains(name) ? types(name, value, written.getParserPosition()) : value;
  }

  /** Turns a struct or a list of type names into a NULL whose fields have those types. */
  private Literal types(String option, Literal names, SqlParserPos at) {
    DataType given = names.type();
    if (given.kind() == TypeKind.MAP
        || !(names.value() instanceof List<?> items)
        || items.isEmpty()
        || !items.stream().allMatch(String.class::isInstance)) {
      throw source.error(
          ErrorCode.INVALID_PARAMETER_VALUE,
          at,
          "The option " + option + " must name types, as in {'id': 'INTEGER'} or ['INTEGER']");
    }
    List<DataType.Field> fields = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      String name = given.kind() == TypeKind.STRUCT ? given.fields().get(i).name() : "";
      String type = (String) items.get(i);
      fields.add(new DataType.Field(name, type(type, at)));
    }
    return Literal.nullOf(DataType.struct(fields));
  }

  private DataType type(String name, SqlParserPos at) {
    try {
      Tokens tokens = new Tokens(new Source(name, null));
      DataType type = tokens.type();
      tokens.expectEnd();
      return type;
    } catch (BasaltException e) {
      throw source.error(
          e.code(), at, "There is no type " + Source.quote(name) + "; spell it as in CREATE TABLE");
    }
  }

  private Literal value(SqlNode written) {
    SqlParserPos at = written.getParserPosition();
    Term term = ExpressionResolver.withoutRow(queries, context, List.of(written), "FROM").get(0);
    if (!(term instanceof Term.Constant constant)) {
      throw source.error(
          ErrorCode.NOT_SUPPORTED,
          at,
          "A file's path and options decide its columns, so they cannot read a column or a subquery; use constants or parameters");
    }
    return constant.expr() instanceof Literal literal
        ? literal
        : source.at(at, () -> queries.path().catalog().files().evaluate(constant.expr()));
  }

  private BasaltException misused(Syntax.Call call, SqlParserPos at) {
    return source.error(
        ErrorCode.UNDEFINED_FUNCTION,
        at,
        call.name() + " takes a path or a list of paths, and then options as name = value");
  }
}
