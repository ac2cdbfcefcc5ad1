/** What Basalt offers Java beyond JDBC. It begins at {@link dev.basalt.api.BasaltConnection}. */
@NullMarked
package dev.basalt.api;

import org.jspecify.annotations.NullMarked;
