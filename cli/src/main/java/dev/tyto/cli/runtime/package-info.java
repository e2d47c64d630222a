/** The running radar, and the loops that feed it, watch it and read it until Ctrl-C. */
@NullMarked
package dev.tyto.cli.runtime;

import org.jspecify.annotations.NullMarked;
