package dev.basalt.tpch.data;

/** A table of a workload. */
public interface Table {
  String sqlName();

  /** Returns the DDL that every engine gets. It declares no keys, so no engine builds an index. */
  String createStatement();
}
