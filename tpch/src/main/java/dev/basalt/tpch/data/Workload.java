package dev.basalt.tpch.data;

import java.util.List;
import java.util.Locale;

/** A family of generated data. */
public enum Workload {
  TPCH("TPC-H", 1.1e9),
  TPCDS("TPC-DS", 1.25e9);

  private final String title;
  private final double bytesPerScale;

  Workload(String title, double bytesPerScale) {
    this.title = title;
    this.bytesPerScale = bytesPerScale;
  }

  public String title() {
    return title;
  }

  /** Returns the word that stands for it in commands, paths and reports. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public RowSource generator(Scale scale, int threads, Progress progress) {
    return switch (this) {
      case TPCH -> new TpchGenerator(scale, threads, progress);
      case TPCDS -> new TpcdsGenerator(scale, threads, progress);
    };
  }

  List<Table> tables() {
    return switch (this) {
      case TPCH -> List.<Table>of(TpchTable.values());
      case TPCDS -> List.copyOf(TpcdsTable.all());
    };
  }

  double bytesAt(Scale scale) {
    return scale.factor().doubleValue() * bytesPerScale;
  }
}
