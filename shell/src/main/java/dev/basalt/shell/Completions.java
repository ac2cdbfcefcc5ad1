package dev.basalt.shell;

import dev.basalt.driver.script.SqlNames;
import dev.basalt.driver.script.Token;
import dev.basalt.driver.settings.Settings;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jline.reader.Candidate;

/** What could finish one word, judged by the tokens around it. */
final class Completions {
  private final TypedWord typed;
  private final Names names;
  private final String prefix;
  private final Map<String, Candidate> found = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Completions(TypedWord typed, Names names) {
    this.typed = typed;
    this.names = names;
    this.prefix = typed.word().replace("\"", "");
  }

  static Collection<Candidate> of(TypedWord typed, Names names) {
    Completions completions = new Completions(typed, names);
    try {
      switch (typed.place()) {
        case SQL -> completions.addSql();
        case COMMAND -> completions.addCommand();
        case STRING ->
            completions.addFiles(typed.lead().substring(typed.lead().lastIndexOf('\'') + 1));
        case COMMENT -> {}
      }
    } catch (SQLException | IOException | InvalidPathException | DirectoryIteratorException e) {
      // There is just less to offer. Running the statement will report what is wrong.
    }
    return completions.found.values();
  }

  private void addCommand() throws SQLException, IOException {
    String[] words = typed.lead().split(" ", 2);
    switch (words[0].toLowerCase(Locale.ROOT)) {
      case "" -> addWords(Arrays.stream(DotCommand.values()).map(DotCommand::spelling).toList());
      case ".read" -> addFiles(words[1]);
      case ".timer" -> addWords(List.of("on", "off"));
      case ".mode" ->
          addWords(Arrays.stream(Format.values()).map(format -> lower(format.name())).toList());
      case ".tables", ".schema" ->
          addWords(names.tables().stream().map(Names.Table::name).toList());
      default -> {}
    }
  }

  private void addSql() throws SQLException {
    List<Token> statement = statement();
    List<Token> before = statement.stream().filter(token -> token.end() <= typed.start()).toList();
    if (before.isEmpty()) {
      addKeywords(Keywords.FIRST);
      return;
    }
    Token previous = before.get(before.size() - 1);
    if (previous.is(".") && before.size() > 1) {
      addMembers(before.get(before.size() - 2).name(), statement);
    } else if (before.size() == 1 && (previous.is("SET") || previous.is("RESET"))) {
      Settings.ALL.forEach(setting -> add(setting.name(), setting.name(), "settings", true));
    } else if (Keywords.isIn(Keywords.BEFORE_TABLE, previous.text())) {
      addTables();
      if (previous.is("FROM") || previous.is("JOIN")) {
        addFunctions(Keywords.TABLE_FUNCTIONS);
      }
    } else {
      addColumns(statement);
      // With nothing typed, the columns would be lost among hundreds of words.
      if (!prefix.isEmpty()) {
        addTables();
        addKeywords(Keywords.ALL);
        addFunctions(names.functions());
      }
    }
  }

  /** The tokens of the statement that holds the cursor, less the word itself. */
  private List<Token> statement() {
    List<Token> statement = new ArrayList<>();
    String blank = " ".repeat(typed.wordCursor());
    for (Token token : Token.split(typed.lead() + blank + typed.line().substring(typed.cursor()))) {
      if (!token.is(";")) {
        statement.add(token);
      } else if (token.start() < typed.start()) {
        statement.clear();
      } else {
        break;
      }
    }
    return statement;
  }

  /** Those of the tables that the statement names, or of all if it names none yet. */
  private void addColumns(List<Token> statement) throws SQLException {
    Set<String> mentioned = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    statement.stream().filter(Token::isName).map(Token::name).forEach(mentioned::add);
    List<String> columns = names.columns(table -> mentioned.contains(table.name()));
    if (columns.isEmpty()) {
      columns = names.columns(Set.copyOf(names.tables())::contains);
    }
    columns.forEach(column -> addName(column, "columns", false));
  }

  /** What follows a dot: the columns of a table or its alias, or the tables of a schema. */
  private void addMembers(String owner, List<Token> statement) throws SQLException {
    Set<String> tables = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    tables.add(owner);
    for (int i = 1; i < statement.size(); i++) {
      if (statement.get(i).isName() && statement.get(i).name().equalsIgnoreCase(owner)) {
        tables.add(statement.get(i > 1 && statement.get(i - 1).is("AS") ? i - 2 : i - 1).name());
      }
    }
    names
        .columns(table -> tables.contains(table.name()))
        .forEach(column -> addName(column, "columns", false));
    for (Names.Table table : names.tables()) {
      if (table.schema().equalsIgnoreCase(owner)) {
        addName(table.name(), "tables", true);
      }
    }
  }

  private void addTables() throws SQLException {
    for (Names.Table table : names.tables()) {
      if (table.sql().equals(SqlNames.quote(table.name()))) {
        addName(table.name(), "tables", true);
      } else {
        add(table.name(), table.sql(), "tables", true);
        add(table.schema(), SqlNames.quote(table.schema()) + ".", "schemas", false);
      }
    }
  }

  private void addName(String name, String group, boolean thenSpace) {
    boolean quoted = typed.word().startsWith("\"");
    add(
        name,
        quoted ? '"' + name.replace("\"", "\"\"") + '"' : SqlNames.quote(name),
        group,
        thenSpace);
  }

  /** In the case that is being typed. */
  private void addKeywords(Set<String> keywords) {
    boolean lowerCase = !prefix.equals(prefix.toUpperCase(Locale.ROOT));
    keywords.forEach(word -> add(word, lowerCase ? lower(word) : word, "keywords", true));
  }

  private void addFunctions(Collection<String> functions) {
    functions.forEach(function -> add(function, lower(function) + "(", "functions", false));
  }

  private void addWords(List<String> words) {
    words.forEach(word -> add(word, word, "", true));
  }

  private void addFiles(String folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder))) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        if (name.startsWith(prefix) && (!name.startsWith(".") || !prefix.isEmpty())) {
          String text = typed.place() == TypedWord.Place.STRING ? name.replace("'", "''") : name;
          add(name, Files.isDirectory(file) ? text + "/" : text, "", false);
        }
      }
    }
  }

  /** A name with control characters is never offered, since the editor would print it. */
  private void add(String name, String text, String group, boolean thenSpace) {
    if (name.regionMatches(true, 0, prefix, 0, prefix.length())
        && !TerminalText.hasControls(text)) {
      found.putIfAbsent(
          text,
          new Candidate(text, text, group.isEmpty() ? null : group, null, null, null, thenSpace));
    }
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}
