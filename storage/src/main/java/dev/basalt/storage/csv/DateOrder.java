package dev.basalt.storage.csv;

/** Which part of a date comes first, where its digits alone do not say. */
enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST
}
