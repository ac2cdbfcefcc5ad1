package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.FileContext;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the dialect in which a file's first records make the best table. */
final class DialectSniffer {
  /** In the order in which they are preferred when all else is equal. */
  private static final List<String> DELIMITERS = List.of("\t", ";", "|", ",");

  private static final int HEAD_BYTES = 64 << 10;
  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\s*<(!doctype|html|\\?xml|table)[ >]");
  private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:");

  /** A sample, and the table in it. */
  record Candidate(Sample sample, TableFinder table, MemoryAccount.Reservation memory) {}

  private final Preamble preamble;
  private final ReadOptions options;
  private final String file;
  private final FileContext context;
  private final String head;

  DialectSniffer(Preamble preamble, ReadOptions options, String file, FileContext context) {
    this.preamble = preamble;
    this.options = options;
    this.file = file;
    this.context = context;
    this.head = new String(preamble.head(HEAD_BYTES), ISO_8859_1);
  }

  Candidate choose() {
    if (!options.autoDetect) {
      return candidate(options.dialect());
    }
    String stated = options.delimiter != null ? options.delimiter : preamble.separator();
    if (stated != null) {
      return withBestQuoting(stated);
    }
    refuseOtherFormats();
    Candidate best = withBestQuoting(isFree(",") ? "," : "");
    for (String delimiter : DELIMITERS) {
      if (!delimiter.equals(",")
          && head.contains(delimiter)
          && isFree(delimiter)
          && options.columns.size() != 1) {
        best = better(best, withBestQuoting(delimiter));
      }
    }
    return isSingleColumn(best) ? asSingleColumn(best) : best;
  }

  private void refuseOtherFormats() {
    String format =
        MARKUP.matcher(head).lookingAt()
            ? "HTML or XML"
            : JSON.matcher(head).lookingAt() ? "JSON" : null;
    if (format != null && !options.isCopy) {
      throw ErrorCode.BAD_FILE_FORMAT.exception(
          "%s is not CSV: from line %d it reads as %s; read it as that, or give DELIMITER if it is CSV"
              .formatted(file, preamble.rest().firstLine(), format));
    }
  }

  private boolean isFree(String delimiter) {
    Dialect dialect = options.dialect(delimiter);
    int character = delimiter.charAt(0);
    return character != dialect.quote()
        && character != dialect.escape()
        && character != dialect.comment();
  }

  private Candidate withBestQuoting(String delimiter) {
    Dialect usual = options.dialect(delimiter);
    Candidate best = candidate(usual);
    if (options.escape == null
        && usual.quote() != Dialect.NONE
        && head.contains("\\" + (char) usual.quote())) {
      best = ifClearer(best, usual.withEscape('\\'), false);
    }
    if (options.quote != null) {
      return best;
    }
    boolean noQuotes = best.sample().faults == 0 && cells(best).noneMatch(Sample.Cell::quoted);
    if (noQuotes && cells(best).anyMatch(cell -> cell.text().strip().startsWith("'"))) {
      boolean wrapped =
          cells(best)
                  .filter(cell -> cell.isFilled() && !cell.isTyped())
                  .filter(cell -> cell.text().strip().startsWith("'"))
                  .count()
              > 1;
      int escape =
          Objects.requireNonNullElse(options.escape, (int) (head.contains("\\'") ? '\\' : '\''));
      best =
          ifClearer(
              best,
              new Dialect(delimiter, '\'', escape, options.comment),
              wrapped && quotesAllText(best));
    }
    // Tab-separated files often have no quoting at all. Elsewhere a stray quote is damage.
    if (delimiter.equals("\t")
        && best.sample().faults > 0
        && options.escape == null
        && startsWithQuotedWords()) {
      best =
          ifClearer(
              best, new Dialect(delimiter, Dialect.NONE, Dialect.NONE, options.comment), false);
    }
    return best;
  }

  private boolean startsWithQuotedWords() {
    return Pattern.compile("(?m)(?:^|\t)\"[^\"\t\r\n]*+\"[^\"\t\r\n]").matcher(head).find();
  }

  /** Whether apostrophes open all the text below the first row, as a program's quoting does. */
  private static boolean quotesAllText(Candidate candidate) {
    return candidate.sample().rows.stream()
        .skip(1)
        .flatMap(row -> row.cells().stream())
        .filter(cell -> cell.isFilled() && !cell.isTyped())
        .allMatch(cell -> cell.text().strip().startsWith("'"));
  }

  private Candidate ifClearer(Candidate present, Dialect dialect, boolean winsTies) {
    Candidate other = candidate(dialect);
    double gain = other.table().shareFitting(0) - present.table().shareFitting(0);
    boolean wins =
        other.sample().faults < present.sample().faults
            ? gain >= 0
            : other.sample().faults == 0 && (gain > 0 || (gain == 0 && winsTies));
    return keep(wins, other, present);
  }

  private Candidate better(Candidate one, Candidate other) {
    Comparator<Candidate> order =
        Comparator.comparingDouble(this::score)
            .thenComparingDouble(DialectSniffer::typedShare)
            .thenComparingInt(
                candidate -> -DELIMITERS.indexOf(candidate.sample().dialect.delimiter()));
    return keep(score(other) > 0 && order.compare(other, one) > 0, other, one);
  }

  private static Candidate keep(boolean wins, Candidate challenger, Candidate holder) {
    (wins ? holder : challenger).memory().release();
    return wins ? challenger : holder;
  }

  private double score(Candidate candidate) {
    TableFinder table = candidate.table();
    int wanted = Math.max(options.columns.size(), options.names.size());
    return table.shareFitting(0)
        + (table.isAnchored() ? table.shareFitting(table.start) : 0)
        + (wanted > 1 && table.width >= wanted && table.width <= wanted + 1 ? 2 : 0);
  }

  /** The right delimiter leaves whole values: 1,5;2,5 has two numbers, but not three. */
  private static double typedShare(Candidate candidate) {
    return cells(candidate)
        .filter(Sample.Cell::isFilled)
        .mapToInt(cell -> cell.isTyped() ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static Stream<Sample.Cell> cells(Candidate candidate) {
    return candidate.sample().rows.stream().flatMap(row -> row.cells().stream());
  }

  /** Whether some lines have a delimiter, but not the first, and no table starts among them. */
  private boolean isSingleColumn(Candidate best) {
    return options.columns.isEmpty()
        && options.names.size() <= 1
        && best.table().width > 1
        && !best.table().isAnchored()
        && best.sample().rows.get(0).fields() == 1;
  }

  private Candidate asSingleColumn(Candidate best) {
    Sample.Cell first = best.sample().rows.get(0).cell(0);
    for (String other : DELIMITERS) {
      // A header and rows with different delimiters are a fault for the reader to report.
      if (!first.quoted()
          && first.text().contains(other)
          && !first.text().contains(other + " ")
          && isFree(other)) {
        return keep(true, withBestQuoting(other), best);
      }
    }
    String delimiter = best.sample().dialect.delimiter();
    Sample.Row parted =
        best.sample().rows.stream().filter(row -> row.fields() > 1).findFirst().orElseThrow();
    context
        .warnings()
        .accept(
            "%s is read as one column, as its first line has, though line %d holds %s; if that parts its fields, give the options delim and skip"
                .formatted(file, parted.line(), ValueText.quote(delimiter)));
    return keep(true, withBestQuoting(""), best);
  }

  private Candidate candidate(Dialect dialect) {
    MemoryAccount.Reservation memory = context.memory().reserve("sampling a CSV file");
    Sample sample = new Sample(preamble.rest(), dialect, options, file, memory);
    return new Candidate(sample, TableFinder.of(sample, options), memory);
  }
}
