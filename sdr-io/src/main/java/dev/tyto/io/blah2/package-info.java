/** What blah2's recordings do not store: their tuning, and the length of their blocks. */
@NullMarked
package dev.tyto.io.blah2;

import org.jspecify.annotations.NullMarked;
