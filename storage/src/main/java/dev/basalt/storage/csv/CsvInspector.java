package dev.basalt.storage.csv;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds out how one file is written and what it holds. */
final class CsvInspector {
  private static final int HEAD_BYTES = 64 << 10;

  private final SeekableInput input;
  private final String name;
  private final ReadOptions options;
  private final FileContext context;

  /** The warnings of the present attempt, which are given only if it is the last. */
  private final List<String> warnings = new ArrayList<>();

  CsvInspector(SeekableInput input, ReadOptions options, FileContext context) {
    this.input = input;
    this.name = Excerpt.file(input);
    this.options = options;
    this.context = context;
  }

  CsvLayout inspect() {
    Packaging packaging = Signature.of(input, options, context);
    CsvLayout layout = options.isCopy ? forCopy(packaging) : detected(packaging);
    List<String> names = layout.file().structure().names();
    options.forceNotNull.forEach(
        column -> ColumnNames.find(column, names, "force_not_null", options, name));
    warnings.forEach(context.warnings());
    if (options.ignoreErrors) {
      Rejects.report(layout.file(), layout.all(), input, context);
    }
    return layout;
  }

  /** What loads to the letter is loaded so. Detection is for files that would be refused. */
  private CsvLayout forCopy(Packaging assumed) {
    if (options.spellsValues()
        || options.ignoreErrors
        || Objects.equals(options.keepEmptyRows, false)) {
      return detected(assumed);
    }
    LiteralLayout literal = new LiteralLayout(input, options, context);
    CsvLayout layout = literal.attempt(assumed);
    boolean utf8 =
        layout != null
            && assumed.isPlain()
            && (assumed.certain()
                || CodePages.isUtf8(input, layout.file().structure().start(), context));
    Packaging packaging = utf8 ? assumed : CodePages.settle(input, assumed, context);
    if (!packaging.isSameText(assumed)) {
      layout = literal.attempt(packaging);
    }
    if (layout == null) {
      return detected(packaging);
    }
    warnings.addAll(literal.remarks());
    return layout;
  }

  private CsvLayout detected(Packaging assumed) {
    Packaging packaging =
        startsAsUtf8(assumed) ? assumed : CodePages.settle(input, assumed, context);
    Outline outline = outline(packaging);
    Survey survey = survey(packaging, outline);
    if (survey.fault != null && !packaging.certain()) {
      Packaging settled = CodePages.settle(input, packaging, context);
      if (!settled.isSameText(packaging) || survey.fault.code() == ErrorCode.INVALID_ENCODING) {
        return detected(settled);
      }
      packaging = settled;
    }
    Dialect dialect = outline.structure().dialect();
    // The first quote that a backslash escapes may come after the sample.
    if (survey.fault != null
        && options.autoDetect
        && options.escape == null
        && dialect.escape() == '"'
        && !dialect.delimiter().contains("\\")) {
      Outline escaped = outline.withDialect(dialect.withEscape('\\'));
      Survey second = survey(packaging, escaped);
      if (second.fault == null) {
        return layout(packaging, escaped, second);
      }
    }
    // COPY goes on, since a value may be at fault in an earlier line.
    if (survey.fault != null && !options.isCopy) {
      throw survey.fault;
    }
    return layout(packaging, outline, survey);
  }

  private boolean startsAsUtf8(Packaging packaging) {
    if (packaging.certain()) {
      return true;
    }
    try (Text text = packaging.open(input, context)) {
      byte[] head = new byte[HEAD_BYTES];
      int invalid = CodePages.firstInvalid(head, 0, text.read(0, head, 0, head.length));
      return invalid < 0 || invalid > HEAD_BYTES - 4;
    }
  }

  private Outline outline(Packaging packaging) {
    warnings.clear();
    try (MemoryAccount memory = context.memory().openSibling()) {
      FileContext attempt =
          new FileContext(memory, context.workers(), context.cancellation(), warnings::add);
      try (Text text = packaging.open(input, attempt)) {
        Preamble preamble = Preamble.detected(text, options);
        DialectSniffer.Candidate best =
            new DialectSniffer(preamble, options, name, attempt).choose();
        if (best.sample().rows.isEmpty()) {
          warnings.add(name + " has neither a header nor a row; check that it was written whole");
        }
        return new Outliner(best.sample(), best.table(), options, name)
            .outline(preamble.rest(), warnings::add);
      }
    }
  }

  private Survey survey(Packaging packaging, Outline outline) {
    return new Survey(
        new CsvFile(packaging, outline.structure(), options), outline, input, context);
  }

  private CsvLayout layout(Packaging packaging, Outline outline, Survey survey) {
    Structure structure = outline.structure();
    int count = structure.names().size();
    while (options.autoDetect
        && count > Math.max(1, outline.named())
        && survey.profiles.get(count - 1).values() == 0
        && survey.rows() > 0) {
      count--;
    }
    if (count < structure.names().size() && !outline.hasHeader()) {
      warnings.add(
          "In %s, the empty field at the end of every line is no column; to keep it, give the option names"
              .formatted(name));
    }
    // A column that is stated to be text proves nothing of how numbers and dates are written.
    List<ColumnProfile> evidence =
        IntStream.range(0, count)
            .filter(
                field ->
                    outline
                        .stated()
                        .get(field)
                        .map(stated -> CellParsers.hasSpellings(stated.type()))
                        .orElse(true))
            .mapToObj(survey.profiles::get)
            .toList();
    TypeChooser chooser =
        new TypeChooser(evidence, structure.dialect(), options, name, warnings::add);
    List<CsvColumn> columns = new ArrayList<>();
    for (int field = 0; field < count; field++) {
      columns.add(column(field, outline, survey.profiles.get(field), chooser));
    }
    warnOfRows(survey, columns);
    warnOfSpaces(outline.padding(), columns);
    if (options.isCopy) {
      columns.sort(Comparator.comparingInt(column -> options.columns.indexOf(column.definition())));
    }
    // COPY cuts the file again, into row groups.
    boolean reusable = packaging.isPlain() && !options.isCopy;
    return new CsvLayout(
        new CsvFile(packaging, structure, options),
        List.copyOf(columns),
        survey.rows(),
        reusable ? List.copyOf(survey.pieces) : List.of(),
        outline.named() == 0 && !outline.hasHeader() && survey.rows() == 0);
  }

  private CsvColumn column(int field, Outline outline, ColumnProfile profile, TypeChooser chooser) {
    String column = outline.structure().names().get(field);
    ColumnDefinition stated = outline.stated().get(field).orElse(null);
    TypeChooser.Choice choice =
        stated == null
            ? chooser.detect(column, profile)
            : new TypeChooser.Choice(stated.type(), chooser.spell(column, stated.type(), profile));
    boolean trim =
        options.trim != null
            ? options.trim
            : options.autoDetect && outline.padding().isLayout(field);
    boolean quotedNulls = Objects.requireNonNullElse(options.allowQuotedNulls, outline.quotesAll());
    return new CsvColumn(
        stated != null ? stated : new ColumnDefinition(column, choice.type(), true),
        field,
        choice.spelling(),
        new Cells.Rules(options.nullTextsOf(column), quotedNulls, trim, false),
        Cells.Rules.ofTypedCells(options),
        stated != null || (profile.numbers('.').fitsDouble() && profile.withComma.fitsDouble()),
        stated == null && choice.type().equals(DataType.BIGINT)
            ? range(profile.numbers(choice.spelling().decimal()))
            : ColumnClaims.NONE);
  }

  private static ColumnClaims range(NumberProfile integers) {
    return new ColumnClaims(
        ColumnClaims.UNKNOWN, ColumnClaims.UNKNOWN, integers.least, integers.most);
  }

  private void warnOfRows(Survey survey, List<CsvColumn> columns) {
    if (survey.emptyRows.count() > 0 && !options.keepsEmptyRows()) {
      warnings.add(
          "In %s, %s empty or only separators, and dropped; to keep such rows, give the option keep_empty_rows"
              .formatted(name, rows(survey.emptyRows, "is", "are")));
    }
    if (survey.longRows.count() > 0) {
      warnings.add(
          "In %s, %s more separators at the end than the others; check that no value holds an unquoted separator"
              .formatted(name, rows(survey.longRows, "has", "have")));
    }
    if (survey.totalsLine() > 0
        && survey.rows() > 1
        && columns.stream().anyMatch(column -> column.definition().type().isNumeric())) {
      warnings.add(
          "In %s, line %d looks like a row of totals, and is read as data; leave it out with WHERE"
              .formatted(name, survey.totalsLine()));
    }
  }

  private static String rows(Records.Tally tally, String singular, String plural) {
    return tally.count() == 1
        ? "line %d %s".formatted(tally.firstLine(), singular)
        : "%d lines, from line %d on, %s".formatted(tally.count(), tally.firstLine(), plural);
  }

  private void warnOfSpaces(Padding padding, List<CsvColumn> columns) {
    for (CsvColumn column : columns) {
      boolean kept =
          options.trim == null
              && options.autoDetect
              && !column.textRules().trim()
              && column.definition().type().equals(DataType.VARCHAR);
      ColumnProfile.Example padded = kept ? padding.firstPadded(column.field()) : null;
      if (padded != null) {
        warnings.add(
            "In %s, column %s keeps the spaces around %s, on line %d; to drop such spaces, give the option trim = true"
                .formatted(
                    name,
                    Excerpt.name(column.definition().name()),
                    padded.quoted(),
                    padded.line()));
        return;
      }
    }
  }
}
