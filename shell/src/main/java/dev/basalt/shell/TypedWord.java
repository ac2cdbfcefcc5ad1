package dev.basalt.shell;

import dev.basalt.driver.script.Token;
import java.util.List;
import org.jline.reader.CompletingParsedLine;

/** The input, and the part of it before the cursor that a completion would replace. */
record TypedWord(String line, int cursor, int start, Place place) implements CompletingParsedLine {
  /** What the cursor is in. */
  enum Place {
    SQL,
    STRING,
    COMMENT,
    COMMAND
  }

  static TypedWord at(String line, int cursor) {
    String before = line.substring(0, cursor);
    if (before.startsWith(".") && !before.contains("\n")) {
      int start = Math.max(before.indexOf(' '), before.lastIndexOf('/')) + 1;
      return new TypedWord(line, cursor, start, Place.COMMAND);
    }
    List<Token> tokens = Token.split(before);
    Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
    if (last == null || last.end() < cursor) {
      // A word that is typed in a comment makes no token.
      boolean inComment = Token.split(before + "x").size() == tokens.size();
      return new TypedWord(line, cursor, cursor, inComment ? Place.COMMENT : Place.SQL);
    }
    if (last.kind() != Token.Kind.UNCLOSED) {
      return new TypedWord(line, cursor, last.isName() ? last.start() : cursor, Place.SQL);
    }
    return switch (last.text().charAt(0)) {
      case '"' -> new TypedWord(line, cursor, last.start(), Place.SQL);
      case '\'' ->
          new TypedWord(
              line, cursor, Math.max(last.start(), before.lastIndexOf('/')) + 1, Place.STRING);
      default -> new TypedWord(line, cursor, cursor, Place.COMMENT);
    };
  }

  /** All that comes before the word. */
  String lead() {
    return line.substring(0, start);
  }

  @Override
  public String word() {
    return line.substring(start, cursor);
  }

  @Override
  public int wordCursor() {
    return cursor - start;
  }

  @Override
  public int wordIndex() {
    return 0;
  }

  @Override
  public List<String> words() {
    return List.of(word());
  }

  @Override
  public CharSequence escape(CharSequence candidate, boolean complete) {
    return candidate;
  }

  @Override
  public int rawWordCursor() {
    return wordCursor();
  }

  @Override
  public int rawWordLength() {
    return wordCursor();
  }
}
