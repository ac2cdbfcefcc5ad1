package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A generated table. Its column {@code id} is unique and never NULL. */
record Table(String name, List<Column> columns, List<Row> rows) {
  static final String KEY = "id";

  record Column(String name, Domain domain, boolean isRequired) {}

  /** The literals of a row, and which of the table's INSERT statements adds it. */
  record Row(int insert, List<String> cells) {}

  List<String> statements() {
    List<String> statements = new ArrayList<>();
    statements.add(
        columns.stream()
            .map(c -> c.name + " " + c.domain.declaration() + (c.isRequired ? " NOT NULL" : ""))
            .collect(Collectors.joining(", ", "CREATE TABLE " + name + " (", ")")));
    for (int insert : rows.stream().map(Row::insert).distinct().toList()) {
      statements.add(
          rows.stream()
              .filter(row -> row.insert == insert)
              .map(row -> "(" + String.join(", ", row.cells) + ")")
              .collect(Collectors.joining(", ", "INSERT INTO " + name + " VALUES ", "")));
    }
    return statements;
  }

  Table withoutRows(int from, int to) {
    return new Table(name, columns, without(rows, from, to));
  }

  Table withoutColumn(int index) {
    return new Table(
        name,
        without(columns, index, index + 1),
        rows.stream()
            .map(row -> new Row(row.insert, without(row.cells, index, index + 1)))
            .toList());
  }

  Table inOneInsert() {
    return new Table(name, columns, rows.stream().map(row -> new Row(0, row.cells)).toList());
  }

  private static <T> List<T> without(List<T> items, int from, int to) {
    return IntStream.range(0, items.size())
        .filter(i -> i < from || i >= to)
        .mapToObj(items::get)
        .toList();
  }
}
