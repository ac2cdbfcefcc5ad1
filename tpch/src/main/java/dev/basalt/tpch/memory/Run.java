package dev.basalt.tpch.memory;

/** One job for a process of its own, whose memory nothing else disturbs. */
public enum Run {
  LOAD("Basalt loads under the limit"),
  REFERENCE("DuckDB loads, and gives the right answers"),
  LIMITED("Basalt under the limit"),
  LIVE("Basalt under the limit, collecting garbage"),
  CONCURRENT("Basalt under the limit, on eight connections at once"),
  UNLIMITED("Basalt without a limit"),
  DUCKDB("DuckDB under the limit");

  private final String title;

  Run(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Whether it is Basalt with the limit, and so with the small heap. */
  public boolean isConfined() {
    return this == LOAD || this == LIMITED || this == LIVE || this == CONCURRENT;
  }
}
