/** Telling a user why a capture does or does not work. */
@NullMarked
package dev.tyto.cli.inspect;

import org.jspecify.annotations.NullMarked;
