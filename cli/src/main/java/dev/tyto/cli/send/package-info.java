/** Publishing an input's samples. */
@NullMarked
package dev.tyto.cli.send;

import org.jspecify.annotations.NullMarked;
