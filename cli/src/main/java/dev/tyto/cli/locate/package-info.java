/** {@code tyto locate}: positions from saved reports. */
@NullMarked
package dev.tyto.cli.locate;

import org.jspecify.annotations.NullMarked;
