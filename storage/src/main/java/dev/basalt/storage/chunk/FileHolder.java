package dev.basalt.storage.chunk;

import java.util.Set;

/** Something whose chunks lie in files. */
public interface FileHolder {
  void addFilesTo(Set<SegmentFile> files);
}
