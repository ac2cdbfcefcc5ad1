/** Files through JDBC: what holds for every format. */
@NullMarked
package dev.basalt.tests.files;

import org.jspecify.annotations.NullMarked;
