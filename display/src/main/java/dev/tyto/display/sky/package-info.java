/** What is remembered of the output topics, within fixed bounds. */
@NullMarked
package dev.tyto.display.sky;

import org.jspecify.annotations.NullMarked;
