/** Every setting, declared once for the URL, Properties and SQL. */
@NullMarked
package dev.basalt.driver.settings;

import org.jspecify.annotations.NullMarked;
