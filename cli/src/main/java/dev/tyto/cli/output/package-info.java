/** Where a recording's reports go, and what the user is told meanwhile. */
@NullMarked
package dev.tyto.cli.output;

import org.jspecify.annotations.NullMarked;
