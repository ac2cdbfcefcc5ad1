package dev.basalt.storage.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The files of one database. No operation is disturbed by an interrupt. Until {@link #sync}, a
 * power cut may undo any creation, renaming or deletion.
 */
public interface Folder {
  /** Locks the folder against other processes. Fails with 55006 if one of them is in the way. */
  Claim claim(boolean exclusive) throws IOException;

  List<String> list() throws IOException;

  /** Opens a file to write, and creates it if there is none. */
  OutputFile open(String name) throws IOException;

  byte[] read(String name) throws IOException;

  Mapping map(String name) throws IOException;

  /** Replaces the target in one step. */
  void rename(String name, String target) throws IOException;

  /** Does nothing if there is no such file. */
  void delete(String name) throws IOException;

  void sync() throws IOException;

  /** Where the folder is, for messages. */
  Path path();

  /** A lock on a folder. */
  interface Claim extends Closeable {
    /** Fails with 55006, and keeps the shared lock, if another process has one too. */
    void makeExclusive() throws IOException;
  }
}
