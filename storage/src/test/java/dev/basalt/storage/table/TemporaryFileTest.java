package dev.basalt.storage.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.error.ErrorCode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFileTest {
  @TempDir Path directory;

  @Test
  void keepsEachWriteWithinOneMappingThatOutlivesTheFile() {
    Random random = new Random(1);
    List<ByteBuffer> written = new ArrayList<>();
    List<TemporaryFile.Extent> extents = new ArrayList<>();
    List<ByteBuffer> mapped;
    try (TemporaryFile file = new TemporaryFile(directory, 1000)) {
      for (int length : new int[] {600, 400, 8, 700_000, 16}) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        written.add(ByteBuffer.wrap(bytes));
        extents.add(file.write(ByteBuffer.wrap(bytes)));
      }
      mapped = extents.stream().map(file::map).toList();
    }
    assertThat(extents).extracting(TemporaryFile.Extent::mapping).containsExactly(0, 0, 1, 2, 3);
    assertThat(mapped).isEqualTo(written);
  }

  @Test
  void tellsAFullDiskFromOtherFailures() {
    assertThat(TemporaryFile.failure(directory, new IOException("No space left on device")).code())
        .isEqualTo(ErrorCode.DISK_FULL);
    assertThat(TemporaryFile.failure(directory, new IOException("Input/output error")).code())
        .isEqualTo(ErrorCode.IO_ERROR);
  }
}
