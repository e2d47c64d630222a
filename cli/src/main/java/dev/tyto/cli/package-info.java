/** The tyto command and its subcommands. */
@NullMarked
package dev.tyto.cli;

import org.jspecify.annotations.NullMarked;
