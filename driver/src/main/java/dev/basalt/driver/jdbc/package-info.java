/** JDBC's interfaces, as thin classes over a session. */
@NullMarked
package dev.basalt.driver.jdbc;

import org.jspecify.annotations.NullMarked;
