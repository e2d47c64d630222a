/** The live display: a reader of the output topics, and its web server. */
@NullMarked
package dev.tyto.display;

import org.jspecify.annotations.NullMarked;
