package dev.basalt.tpch.bench;

/** The three conditions under which a query is timed, in the order in which they run. */
enum Phase {
  FIRST("first run", "first"),
  REPEATED("repeated", "repeated"),
  NEW_CONSTANTS("new constants", "newConstants");

  final String title;
  final String jsonName;

  Phase(String title, String jsonName) {
    this.title = title;
    this.jsonName = jsonName;
  }
}
