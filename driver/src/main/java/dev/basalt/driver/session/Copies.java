package dev.basalt.driver.session;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.Copy;
import dev.basalt.storage.Edit;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.copy.CopyTarget;
import dev.basalt.storage.file.copy.Export;
import dev.basalt.storage.file.copy.Import;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Carries out COPY. */
final class Copies {
  private final FileResources resources;
  private final List<Literal> parameters;

  Copies(SessionSettings settings, FileResources resources, List<Literal> parameters) {
    settings.requireFileAccess("COPY");
    this.resources = resources;
    this.parameters = parameters;
  }

  long from(Copy.From copy, Edit edit, ExecutionTime time) {
    String path = path(copy.path());
    IntFunction<Expr> defaults = column -> time.bind(copy.defaults().get(column).get());
    return edit.load(
        copy.table(),
        load -> {
          CopyTarget target =
              new CopyTarget(copy.table(), load.table().columns(), copy.columns(), defaults);
          new Import(target, path, copy.options(), resources).into(load);
        });
  }

  long to(Copy.To copy, Supplier<BatchStream> rows) {
    List<DataType.Field> columns =
        copy.plan().outputs().stream()
            .map(output -> new DataType.Field(output.name(), output.column().type()))
            .toList();
    return new Export(columns, path(copy.path()), copy.options(), resources).write(rows);
  }

  private String path(Expr written) {
    Literal path =
        written instanceof Expr.Parameter parameter
            ? parameters.get(parameter.index())
            : (Literal) written;
    if (!(path.value() instanceof String text)) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "COPY's path must be text that is not NULL");
    }
    return text;
  }
}
