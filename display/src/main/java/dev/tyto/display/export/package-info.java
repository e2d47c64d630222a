/** Positions in the forms that ADS-B tools read. */
@NullMarked
package dev.tyto.display.export;

import org.jspecify.annotations.NullMarked;
