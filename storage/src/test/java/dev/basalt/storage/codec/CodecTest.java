package dev.basalt.storage.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CodecTest {
  private static final List<Codec> STREAMS = List.of(Codec.GZIP, Codec.ZSTD, Codec.LZ4_FRAME);
  private static final int MUTATIONS = Integer.getInteger("basalt.mutations", 1500);

  /** Runs, noise, skewed bytes, words and counters, in stretches of any length. */
  private static byte[] sample(Random random, int length) {
    byte[] data = new byte[length];
    for (int at = 0; at < length; ) {
      int end = Math.min(length, at + 1 + random.nextInt(1 << random.nextInt(19)));
      int kind = random.nextInt(6);
      int distance = 1 + random.nextInt(1 << random.nextInt(18));
      for (; at < end; at++) {
        data[at] =
            (byte)
                switch (kind) {
                  case 0 -> distance;
                  case 1 -> random.nextInt();
                  case 2 -> (int) (random.nextGaussian() * 20);
                  case 3 -> "the quick brown fox ".charAt(random.nextInt(9) == 0 ? 3 : at % 20);
                  case 4 -> (at / 8L) >>> (8 * (at % 8));
                  default -> at < distance || random.nextInt(40) == 0 ? at : data[at - distance];
                };
      }
    }
    return data;
  }

  private static List<byte[]> samples() {
    Random random = new Random(1);
    return IntStream.range(0, 60)
        .mapToObj(i -> sample(random, i < 20 ? i : random.nextInt(1 << (i / 3))))
        .toList();
  }

  private static byte[] decompress(Decompressor decompressor, byte[] packed, int length) {
    byte[] output = new byte[length + 40];
    decompressor.decompress(packed, 0, packed.length, output, 3, length);
    assertThat(Arrays.copyOfRange(output, length + 3, length + 40)).containsOnly(0);
    return Arrays.copyOfRange(output, 3, length + 3);
  }

  private static byte[] readStream(Codec codec, byte[] packed) throws IOException {
    try (InputStream stream = codec.decompressing(new ByteArrayInputStream(packed), bytes -> {})) {
      return stream.readAllBytes();
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BROTLI")
  void blocksComeBackAndOnlyAtTheirOwnLength(Codec codec) {
    Compressor compressor = codec.newCompressor();
    Decompressor decompressor = codec.newDecompressor();
    for (byte[] data : samples()) {
      byte[] packed = compressor.compress(data, 0, data.length);
      codec.checkExpansion(packed.length, data.length);
      assertThat(decompress(decompressor, packed, data.length)).isEqualTo(data);
      for (int length : new int[] {data.length + 1, Math.abs(data.length - 1)}) {
        assertThatThrownBy(() -> decompress(decompressor, packed, length))
            .isInstanceOf(BasaltException.class);
      }
    }
  }

  @Test
  void anotherImplementationAgreesBothWays() {
    agree(
        Codec.SNAPPY,
        new io.airlift.compress.snappy.SnappyCompressor(),
        new io.airlift.compress.snappy.SnappyDecompressor());
    agree(Codec.LZ4_RAW, new Lz4Compressor(), new Lz4Decompressor());
    agree(
        Codec.ZSTD,
        new io.airlift.compress.zstd.ZstdCompressor(),
        new io.airlift.compress.zstd.ZstdDecompressor());
  }

  private static void agree(
      Codec codec,
      io.airlift.compress.Compressor compressor,
      io.airlift.compress.Decompressor decompressor) {
    long ourBytes = 0;
    long theirBytes = 0;
    for (byte[] data : samples()) {
      byte[] theirs = new byte[compressor.maxCompressedLength(data.length)];
      int length = compressor.compress(data, 0, data.length, theirs, 0, theirs.length);
      assertThat(decompress(codec.newDecompressor(), Arrays.copyOf(theirs, length), data.length))
          .isEqualTo(data);
      byte[] ours = codec.newCompressor().compress(data, 0, data.length);
      byte[] back = new byte[data.length];
      decompressor.decompress(ours, 0, ours.length, back, 0, back.length);
      assertThat(back).isEqualTo(data);
      ourBytes += ours.length;
      theirBytes += length;
    }
    assertThat(ourBytes).as("bytes of %s", codec).isLessThan(theirBytes * 5 / 4);
  }

  @Test
  void streamsOfSeveralFramesComeBackAndMayNotBeCut() throws IOException {
    byte[] data = sample(new Random(2), 2_200_000);
    for (Codec codec : STREAMS) {
      ByteArrayOutputStream target = new ByteArrayOutputStream();
      try (OutputStream stream = codec.compressing(target)) {
        stream.write(data);
      }
      byte[] packed = target.toByteArray();
      assertThat(Codec.ofMagic(packed, packed.length)).isEqualTo(codec);
      assertThat(readStream(codec, packed)).isEqualTo(data);
      assertThatThrownBy(() -> readStream(codec, Arrays.copyOf(packed, packed.length - 1)))
          .hasMessageContaining("ends too soon");
      if (codec == Codec.GZIP) {
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes())
            .isEqualTo(data);
      }
    }
  }

  @Test
  void aClaimBeyondTheFormatsReachIsRefused() {
    assertThatThrownBy(() -> Codec.SNAPPY.checkExpansion(100, 1 << 30))
        .hasMessageContaining("100 bytes of it cannot hold 1073741824");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"BROTLI", "UNCOMPRESSED"})
  void damageEndsInBytesOrAnErrorAndChecksumsCatchIt(Codec codec) {
    Random random = new Random(3);
    Compressor compressor = codec.newCompressor();
    Decompressor decompressor = codec.newDecompressor();
    int errors = 0;
    for (int round = 0; round < MUTATIONS; round++) {
      byte[] data = sample(random, 1 + random.nextInt(3000));
      byte[] packed = compressor.compress(data, 0, data.length);
      packed[random.nextInt(Math.min(packed.length, 1 << random.nextInt(12)))] =
          (byte) random.nextInt();
      try {
        byte[] back = decompress(decompressor, packed, data.length);
        if (STREAMS.contains(codec)) {
          assertThat(back).isEqualTo(data);
        }
      } catch (BasaltException e) {
        assertThat(e.code()).isEqualTo(ErrorCode.BAD_FILE_FORMAT);
        errors++;
      }
    }
    assertThat(errors).isGreaterThan(MUTATIONS / 10);
  }
}
