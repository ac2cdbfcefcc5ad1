package dev.basalt.shell;

/** The ways to print a result. */
enum Format {
  TABLE,
  CSV,
  JSON,
  MARKDOWN,
  LINE
}
