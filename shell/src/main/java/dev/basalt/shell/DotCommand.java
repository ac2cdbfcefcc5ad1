package dev.basalt.shell;

import java.util.Locale;

/** The shell's own commands, in the order of {@code .help}. */
enum DotCommand {
  TABLES("[PATTERN]", "List tables and views; % or * matches any text"),
  SCHEMA("[PATTERN]", "Show the statements that would create them"),
  READ("FILE", "Run a script"),
  MODE("[FORMAT]", "Print as table, line, csv, json or markdown"),
  MAXROWS("[N|off]", "Show at most N rows of a table on a terminal"),
  TIMER("[on|off]", "Show how long each statement takes"),
  HELP("", "Show this help"),
  QUIT("", "Close the database and leave"),
  EXIT("", "The same as .quit");

  final String argument;
  final String help;

  DotCommand(String argument, String help) {
    this.argument = argument;
    this.help = help;
  }

  String spelling() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    return (spelling() + " " + argument).strip();
  }
}
