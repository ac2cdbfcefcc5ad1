package dev.basalt.storage.chunk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFilesTest {
  @TempDir Path directory;

  @Test
  void keepsAFileMappedUntilNoPinHoldsIt() {
    byte[] bytes = new byte[700_001];
    new Random(1).nextBytes(bytes);
    FileRegistry registry = new FileRegistry();
    Pin writing = registry.pin();
    MemoryAccount.Reservation memory = new MemoryBudget(1000).openAccount().reserve("a test");
    ChunkWriter.Slot small;
    ChunkWriter.Slot large;
    try (ChunkWriter writer =
        new ChunkWriter(new TemporaryFiles(directory), writing, memory, 100)) {
      small = writer.put(ByteBuffer.wrap(bytes, 5, 9));
      large = writer.put(ByteBuffer.wrap(bytes));
      writer.seal();
    }
    Pin reading = registry.pin();
    FileHolder holder = files -> files.add(large.chunk().extent().file());
    reading.hold(() -> holder);
    writing.close();
    assertThat(small.chunk().bytes()).isEqualTo(ByteBuffer.wrap(bytes, 5, 9));
    assertThat(small.chunk().extent().offset()).isEqualTo(700_008);
    assertThat(large.chunk().bytes()).isEqualTo(ByteBuffer.wrap(bytes));
    reading.close();
    assertThatThrownBy(large.chunk()::bytes).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void tellsAFullDiskFromOtherFailures() {
    assertThat(TemporaryFiles.failure(directory, new IOException("No space left on device")).code())
        .isEqualTo(ErrorCode.DISK_FULL);
    assertThat(TemporaryFiles.failure(directory, new IOException("Input/output error")).code())
        .isEqualTo(ErrorCode.IO_ERROR);
  }
}
