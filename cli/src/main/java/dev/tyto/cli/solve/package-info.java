/** The solve command: one instance of the atomic-norm problem, from JSON to JSON. */
@NullMarked
package dev.tyto.cli.solve;

import org.jspecify.annotations.NullMarked;
