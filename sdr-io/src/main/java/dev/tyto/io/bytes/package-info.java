/** Files, members of archives and pipes, read by position. */
@NullMarked
package dev.tyto.io.bytes;

import org.jspecify.annotations.NullMarked;
