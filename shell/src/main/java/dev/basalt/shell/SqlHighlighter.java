package dev.basalt.shell;

import dev.basalt.driver.script.Token;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours the input, and keeps pasted or recalled control characters off the terminal. */
final class SqlHighlighter implements Highlighter {
  private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;
  private static final AttributedStyle KEYWORD = PLAIN.bold().foreground(AttributedStyle.BLUE);
  private static final AttributedStyle STRING = PLAIN.foreground(AttributedStyle.GREEN);
  private static final AttributedStyle NUMBER = PLAIN.foreground(AttributedStyle.MAGENTA);
  private static final AttributedStyle QUOTED_NAME = PLAIN.foreground(AttributedStyle.CYAN);
  private static final AttributedStyle COMMENT = PLAIN.faint();
  private static final int TAB_CELLS = 4;

  private final boolean colours;

  SqlHighlighter(boolean colours) {
    this.colours = colours;
  }

  @Override
  public AttributedString highlight(LineReader reader, String input) {
    AttributedStringBuilder styled = new AttributedStringBuilder().tabs(TAB_CELLS);
    int done = 0;
    if (input.startsWith(".") && !input.contains("\n")) {
      done = input.contains(" ") ? input.indexOf(' ') : input.length();
      append(styled, input.substring(0, done), KEYWORD);
      append(styled, input.substring(done), PLAIN);
      return styled.toAttributedString();
    }
    for (Token token : Token.split(input)) {
      String between = input.substring(done, token.start());
      append(styled, between, between.isBlank() ? PLAIN : COMMENT);
      append(styled, token.text(), style(token));
      done = token.end();
    }
    append(styled, input.substring(done), COMMENT);
    return styled.toAttributedString();
  }

  private static AttributedStyle style(Token token) {
    return switch (token.kind()) {
      case WORD -> Keywords.isIn(Keywords.ALL, token.text()) ? KEYWORD : PLAIN;
      case QUOTED_NAME -> QUOTED_NAME;
      case STRING -> STRING;
      case NUMBER -> NUMBER;
      case SYMBOL -> PLAIN;
      case UNCLOSED ->
          switch (token.text().charAt(0)) {
            case '/' -> COMMENT;
            case '"' -> QUOTED_NAME;
            default -> STRING;
          };
    };
  }

  private void append(AttributedStringBuilder styled, String text, AttributedStyle style) {
    styled.style(colours ? style : PLAIN);
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      boolean isLayout = character == '\n' || character == '\t';
      styled.append(!isLayout && TerminalText.isControl(character) ? '\uFFFD' : character);
    }
  }
}
