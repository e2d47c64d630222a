/** {@code tyto plan}. */
@NullMarked
package dev.tyto.cli.plan;

import org.jspecify.annotations.NullMarked;
