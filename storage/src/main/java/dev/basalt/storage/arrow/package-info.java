/** Arrow's columnar format and its IPC files, moved to and from vectors through byte arrays. */
@NullMarked
package dev.basalt.storage.arrow;

import org.jspecify.annotations.NullMarked;
