/** Decides whether two query results are the same answer; start at {@link Validator}. */
@NullMarked
package dev.basalt.tpch.validate;

import org.jspecify.annotations.NullMarked;
