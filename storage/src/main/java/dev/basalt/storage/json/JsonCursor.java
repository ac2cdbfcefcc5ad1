package dev.basalt.storage.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.MeteredBytes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.HexFormat;

/**
 * Reads JSON tokens from UTF-8 in place. Beyond RFC 8259 it takes a comma before a closing bracket,
 * and NaN, Infinity and -Infinity, which Python and DuckDB write.
 */
final class JsonCursor {
  static final int MAX_DEPTH = 1_000;

  /** How many zeros must follow the text, so that loops need not test for its end. */
  static final int PADDING = 16;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int EXCERPT_BYTES = 20;

  /** What a value is. NOT_FINITE is NaN or an infinity. */
  enum Token {
    NULL,
    TRUE,
    FALSE,
    NUMBER,
    NOT_FINITE,
    STRING,
    ARRAY,
    OBJECT
  }

  private final MeteredBytes unescaped;
  private byte[] data = new byte[PADDING];
  private int end;
  private int at;
  private int depth;

  /** Where the last value or key starts, or where the text went wrong. */
  int tokenStart;

  // The last scalar or key: a string's characters, or else the token as it is written.
  byte[] text = data;
  int textStart;
  int textEnd;

  // The parts of the last number.
  int wholeDigits;
  int fractionDigits;
  boolean hasExponent;

  JsonCursor(MemoryMeter memory) {
    this.unescaped = new MeteredBytes(memory);
  }

  void open(byte[] bytes, int length) {
    data = bytes;
    end = length;
    startRecord(0);
  }

  void startRecord(int position) {
    at = position;
    tokenStart = position;
    depth = 0;
  }

  byte[] data() {
    return data;
  }

  int position() {
    return at;
  }

  /** Moves to another place at the same depth. */
  void moveTo(int position) {
    at = position;
  }

  String string() {
    return Utf8.string(text, textStart, textEnd);
  }

  static boolean isSpace(byte next) {
    return next == ' ' || next == '\n' || next == '\r' || next == '\t';
  }

  /** Passes white space, and returns the byte after it; zero at the end. */
  byte peek() {
    byte next = data[at];
    while (next <= ' ' && isSpace(next)) {
      next = data[++at];
    }
    return next;
  }

  boolean atEnd() {
    return peek() == 0 && at >= end;
  }

  boolean take(char punctuation) {
    boolean found = peek() == punctuation;
    if (found) {
      at++;
    }
    return found;
  }

  /** Reads a scalar, or the bracket that opens an array or object. */
  Token next() {
    byte first = peek();
    tokenStart = at;
    return switch (first) {
      case '"' -> {
        readString();
        yield Token.STRING;
      }
      case '{' -> enter(Token.OBJECT);
      case '[' -> enter(Token.ARRAY);
      case 't' -> word("true", Token.TRUE);
      case 'f' -> word("false", Token.FALSE);
      case 'n' -> word("null", Token.NULL);
      case 'N' -> word("NaN", Token.NOT_FINITE);
      case 'I' -> word("Infinity", Token.NOT_FINITE);
      case '-' -> data[at + 1] == 'I' ? word("-Infinity", Token.NOT_FINITE) : number();
      default -> number();
    };
  }

  private Token enter(Token token) {
    if (++depth > MAX_DEPTH) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "The JSON nests more than " + MAX_DEPTH + " levels deep; flatten it");
    }
    at++;
    return token;
  }

  /** Whether the open array has another element. If not, it is closed. */
  boolean nextElement(boolean first) {
    return more(first, ']', "a comma or ]");
  }

  /** Reads the open object's next key and its colon, or else closes the object. */
  boolean nextKey(boolean first) {
    if (!more(first, '}', "a comma or }")) {
      return false;
    }
    if (data[at] != '"') {
      throw expected("a key in double quotes");
    }
    tokenStart = at;
    readString();
    if (!take(':')) {
      throw expected("a colon");
    }
    return true;
  }

  private boolean more(boolean first, char close, String what) {
    boolean separated = first || take(',');
    if (take(close)) {
      depth--;
      return false;
    }
    if (!separated) {
      throw expected(what);
    }
    return true;
  }

  void skipValue() {
    skipRest(next());
  }

  /** Passes what is left of the value that began with the token, checking it. */
  void skipRest(Token token) {
    if (token == Token.OBJECT) {
      for (boolean first = true; nextKey(first); first = false) {
        skipRest(next());
      }
    } else if (token == Token.ARRAY) {
      for (boolean first = true; nextElement(first); first = false) {
        skipRest(next());
      }
    }
  }

  private Token word(String word, Token token) {
    for (int i = 1; i < word.length(); i++) {
      if (data[at + i] != word.charAt(i)) {
        throw expected("a value");
      }
    }
    return endScalar(at + word.length(), token);
  }

  private Token number() {
    int first = data[at] == '-' ? at + 1 : at;
    int next = afterDigits(first);
    wholeDigits = next - first;
    if (wholeDigits == 0 || (wholeDigits > 1 && data[first] == '0')) {
      throw expected(wholeDigits == 0 ? "a value" : "a number with no leading zero");
    }
    fractionDigits = 0;
    if (data[next] == '.') {
      fractionDigits = requiredDigits(next + 1);
      next += 1 + fractionDigits;
    }
    hasExponent = (data[next] | 0x20) == 'e';
    if (hasExponent) {
      next += data[next + 1] == '-' || data[next + 1] == '+' ? 2 : 1;
      next += requiredDigits(next);
    }
    return endScalar(next, Token.NUMBER);
  }

  private int requiredDigits(int from) {
    int count = afterDigits(from) - from;
    if (count == 0) {
      throw from >= end ? expectedAt(from, "a digit") : expected("a number");
    }
    return count;
  }

  private int afterDigits(int from) {
    int next = from;
    while (data[next] >= '0' && data[next] <= '9') {
      next++;
    }
    return next;
  }

  private Token endScalar(int after, Token token) {
    byte next = data[after];
    if (next != ',' && next != '}' && next != ']' && !isSpace(next) && after < end) {
      throw expected("a value");
    }
    text = data;
    textStart = at;
    textEnd = after;
    at = after;
    return token;
  }

  private void readString() {
    int start = at + 1;
    int stop = plainRun(start);
    if (data[stop] == '"') {
      text = data;
      textStart = start;
      textEnd = stop;
      at = stop + 1;
    } else {
      readEscaped(start, stop);
    }
  }

  /**
   * Checks the UTF-8 up to the next quote, backslash or control character, and returns its place.
   */
  private int plainRun(int start) {
    long seen = 0;
    for (int next = start; ; next += Long.BYTES) {
      long word = (long) WORDS.get(data, next);
      long quotes = (word ^ ('"' * ONES)) - ONES;
      long backslashes = (word ^ ('\\' * ONES)) - ONES;
      // Only the lowest flag is sure, since a subtraction's borrow spoils those above it.
      long stops = (quotes | backslashes | (word - ' ' * ONES)) & ~word & HIGH_BITS;
      seen |= word & (stops ^ (stops - 1));
      if (stops != 0) {
        int stop = next + Long.numberOfTrailingZeros(stops) / Byte.SIZE;
        if ((seen & HIGH_BITS) != 0) {
          checkUtf8(start, stop);
        }
        return stop;
      }
    }
  }

  private void checkUtf8(int start, int stop) {
    int invalid = stop >= end ? -1 : Utf8.firstInvalid(data, start, stop);
    if (invalid >= 0) {
      tokenStart = invalid;
      throw ErrorCode.INVALID_ENCODING.exception(
          "Byte 0x%02X does not start a UTF-8 character; save the JSON as UTF-8"
              .formatted(data[invalid]));
    }
  }

  private void readEscaped(int start, int firstStop) {
    unescaped.truncate(0);
    unescaped.write(data, start, firstStop);
    at = firstStop;
    while (data[at] == '\\') {
      readEscape();
      int stop = plainRun(at);
      unescaped.write(data, at, stop);
      at = stop;
    }
    if (data[at] != '"') {
      throw expected("a closing quote, or an escape such as \\n for a control character");
    }
    at++;
    text = unescaped.array();
    textStart = 0;
    textEnd = unescaped.size();
  }

  private void readEscape() {
    int simple = "\"\\/bfnrt".indexOf(data[at + 1]);
    if (simple >= 0) {
      unescaped.writeByte("\"\\/\b\f\n\r\t".charAt(simple));
      at += 2;
      return;
    }
    int unit = codeUnit(at);
    if (unit < 0) {
      throw expected("an escape such as \\\\, \\n or \\u00e9");
    }
    int codePoint = unit;
    if (Character.isSurrogate((char) unit)) {
      int low = codeUnit(at + 6);
      if (low < 0 || !Character.isSurrogatePair((char) unit, (char) low)) {
        throw expected("both halves of a surrogate pair");
      }
      codePoint = Character.toCodePoint((char) unit, (char) low);
    }
    at += 6 * Character.charCount(codePoint);
    unescaped.write(Character.toString(codePoint).getBytes(UTF_8));
  }

  /** The value of the six-byte escape at a position, or -1 if there is none. */
  private int codeUnit(int position) {
    if (data[position] != '\\' || data[position + 1] != 'u') {
      return -1;
    }
    int unit = 0;
    for (int i = position + 2; i < position + 6; i++) {
      if (!HexFormat.isHexDigit(data[i])) {
        return -1;
      }
      unit = 16 * unit + HexFormat.fromHexDigit(data[i]);
    }
    return unit;
  }

  BasaltException expected(String what) {
    return expectedAt(at, what);
  }

  /** Names what is often found in a file that is not quite JSON. */
  private static String stranger(String excerpt) {
    if (excerpt.startsWith("//") || excerpt.startsWith("/*") || excerpt.startsWith("#")) {
      return ", a comment, which JSON does not allow";
    }
    if (excerpt.startsWith("PAR1") || excerpt.startsWith("ARROW1")) {
      return ", which begins " + (excerpt.startsWith("PAR1") ? "a Parquet" : "an Arrow") + " file";
    }
    return excerpt.startsWith("```") ? ", a Markdown fence" : "";
  }

  private BasaltException expectedAt(int position, String what) {
    tokenStart = Math.min(position, end);
    int stop = tokenStart;
    while (stop < Math.min(end, tokenStart + EXCERPT_BYTES) && data[stop] != '\n') {
      stop++;
    }
    String found;
    if (tokenStart == end) {
      found = "the text ends, as if it were cut short";
    } else if (stop == tokenStart || data[tokenStart] == '\r') {
      found = "the line ends";
    } else {
      String excerpt = Utf8.string(data, tokenStart, stop).stripTrailing();
      found = "found " + ValueText.quote(excerpt) + stranger(excerpt);
    }
    return ErrorCode.BAD_FILE_FORMAT.exception(
        "The JSON is malformed: expected " + what + ", but " + found);
  }
}
