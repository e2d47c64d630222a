/** The options that name an input and set up the radar, and the chunks that they lead to. */
@NullMarked
package dev.tyto.cli.input;

import org.jspecify.annotations.NullMarked;
