package dev.basalt.shell;

/** The looks of text at a prompt. They use the terminal's own palette, so they suit any theme. */
enum Style {
  STRONG("1"),
  FAINT("2"),
  ERROR("31"),
  WARNING("33");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  String apply(String text) {
    return "\u001B[" + code + "m" + text + "\u001B[0m";
  }
}
