package dev.basalt.shell;

import static java.util.Objects.requireNonNull;

import dev.basalt.driver.script.StatementReader;
import dev.basalt.driver.session.Session;
import java.io.IOError;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jline.keymap.KeyMap;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.CompletionMatcherImpl;
import org.jline.terminal.Terminal;
import org.jline.utils.InfoCmp;

/** Reads statements with a line editor and runs them, until the user leaves. */
final class Prompt {
  private static final String PROMPT = "basalt> ";
  private static final String IN_TRANSACTION = "basalt*> ";
  private static final String CONTINUATION = "   ...> ";
  private static final String INDENT = "  ";
  private static final int HISTORY_ENTRIES = 5000;
  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rw-------");

  // What people type to other shells, and would otherwise start a statement that never ends.
  private static final Map<String, String> HABITS =
      Map.of("exit", ".quit", "quit", ".quit", "\\q", ".quit", "help", ".help", "\\?", ".help");

  private Prompt() {}

  static void converse(Streams.Keyboard keyboard, Shell shell, Screen screen)
      throws IOException, SQLException {
    try (Terminal terminal = keyboard.open()) {
      // While it reads, the editor puts a handler of its own in this one's place.
      terminal.handle(Terminal.Signal.INT, signal -> shell.interrupt());
      String version = shell.connection().getMetaData().getDatabaseProductVersion();
      screen.out().write("Basalt " + version + "\nEnd a statement with ; or enter .help\n");
      screen.out().flush();
      LineReader editor = editor(terminal, keyboard, shell, screen);
      Session session = shell.connection().unwrap(Session.class);
      while (!shell.hasQuit() && !shell.connection().isClosed()) {
        try {
          String prompt = session.inTransaction() ? IN_TRANSACTION : PROMPT;
          shell.runText(Shell.TYPED, meaning(editor.readLine(screen.paint(Style.STRONG, prompt))));
        } catch (UserInterruptException e) {
          // The editor drops the input, but leaves any list of completions below it.
          terminal.puts(InfoCmp.Capability.clr_eos);
          terminal.flush();
        } catch (EndOfFileException | IOError endedOrHungUp) {
          break;
        }
      }
      if (session.isUsable() && session.inTransaction()) {
        screen.warning("The open transaction is rolled back");
      }
    }
  }

  private static LineReader editor(
      Terminal terminal, Streams.Keyboard keyboard, Shell shell, Screen screen) {
    Path history = keyboard.historyFile();
    Names names = new Names(shell.connection());
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("basalt")
            .parser(Prompt::parse)
            .highlighter(new SqlHighlighter(screen.hasColours()))
            .completer(
                (reader, line, candidates) ->
                    candidates.addAll(
                        Completions.of(TypedWord.at(line.line(), line.cursor()), names)))
            .completionMatcher(new AllCandidates())
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, screen.paint(Style.FAINT, CONTINUATION))
            .variable(LineReader.HISTORY_SIZE, HISTORY_ENTRIES)
            .variable(LineReader.HISTORY_FILE_SIZE, HISTORY_ENTRIES)
            // Past this size the editor would bypass the highlighter, and so its escaping.
            .variable(LineReader.FEATURES_MAX_BUFFER_SIZE, Integer.MAX_VALUE)
            // In SQL, ! and \ mean nothing to the editor.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.CASE_INSENSITIVE_SEARCH, true)
            .option(LineReader.Option.AUTO_REMOVE_SLASH, false)
            .option(LineReader.Option.EMPTY_WORD_OPTIONS, true);
    try {
      if (makePrivate(history)) {
        builder.variable(LineReader.HISTORY_FILE, history);
      }
    } catch (IOException e) {
      screen.warning(
          "History is not saved, since %s cannot be written. BASALT_HISTORY names another file"
              .formatted(history));
    }
    LineReader editor = builder.build();
    editor.getWidgets().put(LineReader.EXPAND_OR_COMPLETE, () -> indentOrComplete(editor));
    requireNonNull(editor.getKeyMaps().get(LineReader.MAIN))
        .bind((Widget) () -> suspend(keyboard), KeyMap.ctrl('Z'));
    return editor;
  }

  private static boolean suspend(Streams.Keyboard keyboard) {
    try {
      keyboard.suspend();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** A tab that starts a later line is indentation, whether it was typed or pasted. */
  private static boolean indentOrComplete(LineReader editor) {
    String before = editor.getBuffer().upToCursor();
    if (before.contains("\n") && before.substring(before.lastIndexOf('\n')).isBlank()) {
      editor.getBuffer().write(INDENT);
    } else {
      editor.callWidget(LineReader.COMPLETE_WORD);
    }
    return true;
  }

  private static ParsedLine parse(String input, int cursor, Parser.ParseContext context) {
    if (context == Parser.ParseContext.ACCEPT_LINE && !StatementReader.isComplete(meaning(input))) {
      throw new EOFError(-1, cursor, "The statement has no semicolon yet");
    }
    return TypedWord.at(input, Math.min(cursor, input.length()));
  }

  private static String meaning(String input) {
    String word = input.strip().toLowerCase(Locale.ROOT);
    return HABITS.getOrDefault(
        word.endsWith(";") ? word.substring(0, word.length() - 1) : word, input);
  }

  /** Statements hold data, so only their author may read them. False for the likes of /dev/null. */
  private static boolean makePrivate(Path file) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return true;
    }
    try {
      Files.createFile(file, PosixFilePermissions.asFileAttribute(PRIVATE));
    } catch (FileAlreadyExistsException e) {
      if (!Files.isRegularFile(file)) {
        return false;
      }
      Files.setPosixFilePermissions(file, PRIVATE);
    }
    return true;
  }

  /** {@link Completions} has matched them already, and knows that sh starts "Ship To". */
  private static final class AllCandidates extends CompletionMatcherImpl {
    @Override
    public void compile(
        Map<LineReader.Option, Boolean> options,
        boolean prefix,
        CompletingParsedLine line,
        boolean caseInsensitive,
        int errors,
        String originalGroupName) {
      super.compile(options, prefix, line, caseInsensitive, errors, originalGroupName);
      matchers = List.of(candidates -> candidates);
    }
  }
}
