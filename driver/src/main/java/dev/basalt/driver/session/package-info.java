/** Databases, the sessions on them, and the running of statements. Nothing here knows JDBC. */
@NullMarked
package dev.basalt.driver.session;

import org.jspecify.annotations.NullMarked;
