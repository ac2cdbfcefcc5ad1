package dev.basalt.core.segment;

import java.util.List;

/** How a segment's values are laid out. The tag is stored, so it never changes. */
enum Encoding {
  INTEGERS(1),
  WIDE_INTEGERS(2),
  FLOATING(3),
  DICTIONARY(4),
  TEXT(5),
  LIST(6),
  STRUCT(7),
  COMPRESSED_TEXT(8);

  private static final List<Encoding> ALL = List.of(values());

  final int tag;

  Encoding(int tag) {
    this.tag = tag;
  }

  static Encoding ofTag(int tag) {
    for (Encoding encoding : ALL) {
      if (encoding.tag == tag) {
        return encoding;
      }
    }
    throw new IllegalArgumentException("No segment encoding has the tag " + tag);
  }
}
