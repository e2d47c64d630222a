/** Files that hold samples alone, described by their names and the options. */
@NullMarked
package dev.tyto.io.raw;

import org.jspecify.annotations.NullMarked;
