package dev.basalt.tpch.bench;

/** One text, run once by each engine, with both answers found right. */
record Sample(Phase phase, String sql, Timing timing) {}
