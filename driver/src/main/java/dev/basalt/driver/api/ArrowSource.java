package dev.basalt.driver.api;

import java.io.IOException;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.jspecify.annotations.Nullable;

/** Record batches that a caller holds in Arrow's memory. */
interface ArrowSource {
  /** Moves to the next batch, and returns whether there is one. */
  boolean next() throws IOException;

  /** The current batch. It gives the schema even when there are no batches. */
  VectorSchemaRoot batch() throws IOException;

  @Nullable DictionaryProvider dictionaries();

  static ArrowSource of(ArrowReader reader) {
    return new ArrowSource() {
      @Override
      public boolean next() throws IOException {
        return reader.loadNextBatch();
      }

      @Override
      public VectorSchemaRoot batch() throws IOException {
        return reader.getVectorSchemaRoot();
      }

      @Override
      public DictionaryProvider dictionaries() {
        return reader;
      }
    };
  }

  static ArrowSource of(VectorSchemaRoot root, @Nullable DictionaryProvider dictionaries) {
    return new ArrowSource() {
      private boolean given;

      @Override
      public boolean next() {
        boolean first = !given;
        given = true;
        return first;
      }

      @Override
      public VectorSchemaRoot batch() {
        return root;
      }

      @Override
      public @Nullable DictionaryProvider dictionaries() {
        return dictionaries;
      }
    };
  }
}
