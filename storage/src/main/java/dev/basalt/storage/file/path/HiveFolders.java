package dev.basalt.storage.file.path;

import dev.basalt.storage.file.ColumnNames;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads and spells the folders, named {@code key=value}, of a partitioned set of files. */
public final class HiveFolders {
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";

  /** How DuckDB has spelt NULL. */
  private static final String OTHER_NULL = "NULL";

  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /** One folder's name, unescaped. The value is null for NULL. */
  public record Partition(String key, @Nullable String value) {}

  private HiveFolders() {}

  /** The partitions in a file's path, by the key of their names. Of two alike, the inner counts. */
  public static Map<String, Partition> of(Path file) {
    Map<String, Partition> partitions = new TreeMap<>();
    Path normal = file.normalize();
    for (int level = 0; level < normal.getNameCount() - 1; level++) {
      String folder = normal.getName(level).toString();
      if (isPartition(folder)) {
        int equals = folder.indexOf('=');
        String key = unescape(folder.substring(0, equals));
        String value = folder.substring(equals + 1);
        boolean isNull = value.equals(NULL) || value.equals(OTHER_NULL);
        partitions.put(ColumnNames.key(key), new Partition(key, isNull ? null : unescape(value)));
      }
    }
    return partitions;
  }

  public static boolean isPartition(String folder) {
    return folder.indexOf('=') > 0;
  }

  /** A name of plain ASCII with no separator in it, whatever the key and the value hold. */
  public static String name(String key, @Nullable String value) {
    String prefix = (key.startsWith(".") ? escapeFirst(key) : escape(key)) + "=";
    if (value == null) {
      return prefix + NULL;
    }
    boolean looksNull = value.equals(NULL) || value.equalsIgnoreCase(OTHER_NULL);
    String name = prefix + (looksNull ? escapeFirst(value) : escape(value));
    // Windows drops a dot from the end of a name.
    return name.endsWith(".") ? name.substring(0, name.length() - 1) + "%2E" : name;
  }

  private static String escapeFirst(String text) {
    return "%" + HEX.toHexDigits((byte) text.charAt(0)) + escape(text.substring(1));
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      if (unit > 0 && (Character.isLetterOrDigit(unit) || "-_.~".indexOf(unit) >= 0)) {
        escaped.append((char) unit);
      } else {
        escaped.append('%').append(HEX.toHexDigits(unit));
      }
    }
    return escaped.toString();
  }

  /** Text whose escapes do not make UTF-8 was never escaped, and stays as it is. */
  private static String unescape(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    int at = 0;
    while (at < bytes.length) {
      if (bytes[at] == '%'
          && at + 2 < bytes.length
          && HexFormat.isHexDigit(bytes[at + 1])
          && HexFormat.isHexDigit(bytes[at + 2])) {
        plain.write(
            16 * HexFormat.fromHexDigit(bytes[at + 1]) + HexFormat.fromHexDigit(bytes[at + 2]));
        at += 3;
      } else {
        plain.write(bytes[at++]);
      }
    }
    String decoded = plain.toString(StandardCharsets.UTF_8);
    return Arrays.equals(decoded.getBytes(StandardCharsets.UTF_8), plain.toByteArray())
        ? decoded
        : text;
  }
}
