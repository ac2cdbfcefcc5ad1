package dev.basalt.core.file;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;

/** The files that one execution of a statement reads. Planning and running see the same ones. */
public interface FileTables {
  /** Lists and inspects the files, the first time that it is asked for them. */
  FileTable open(FileSource source);

  /** The value in this execution of a path or option, which may read parameters and the clock. */
  Literal evaluate(Expr argument);
}
