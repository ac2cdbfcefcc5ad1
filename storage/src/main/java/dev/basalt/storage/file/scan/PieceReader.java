package dev.basalt.storage.file.scan;

import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.SplitReader;
import java.util.List;

/** One thread's reader of the file that it is at, with the descriptor and the memory for that. */
public final class PieceReader implements AutoCloseable {
  private final SplitQueue.OpenFile file;
  private final FileContext context;
  private final SplitReader reader;

  public PieceReader(
      SplitQueue.OpenFile file, List<FileLayout.Selected> columns, FileResources resources) {
    this.file = file;
    this.context = resources.newContext();
    try {
      this.reader = file.inspected().layout().reader(file.input().input(), columns, context);
    } catch (RuntimeException | Error e) {
      context.memory().close();
      throw e;
    }
    file.input().retain();
  }

  public SplitQueue.OpenFile file() {
    return file;
  }

  public SplitReader splits() {
    return reader;
  }

  @Override
  public void close() {
    context.memory().close();
    file.input().release();
  }
}
